/** The routes that read and export the audit trail. */
package dev.ambit.web.audit;
