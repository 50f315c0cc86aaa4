/**
 * What the back office reads: the progress of units, the users and the logs. Each list is filtered by a
 * {@code backoffice} permission alone, so nobody needs a right over Ambit itself to see it.
 */
package dev.ambit.application.carbon.backoffice;
