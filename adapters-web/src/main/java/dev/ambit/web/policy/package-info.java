/** The routes that read and publish the policy. */
package dev.ambit.web.policy;
