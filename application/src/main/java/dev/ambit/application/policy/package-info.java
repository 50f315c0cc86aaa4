/**
 * Publishing a policy. A new one takes effect atomically, and only if everything that is stored or served still has a
 * meaning under it.
 */
package dev.ambit.application.policy;
