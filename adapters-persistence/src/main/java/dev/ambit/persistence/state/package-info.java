/**
 * The tables of the policy, the directory and the tokens. A write commits with its audit records and the next
 * revision; other nodes are woken by NOTIFY, and read again what the revision touched.
 */
package dev.ambit.persistence.state;
