/**
 * Who has which role where: scopes, subjects, grants, custom roles and stored resources. The PDP reads them through
 * {@link dev.ambit.domain.directory.Directory}, which does no I/O.
 */
package dev.ambit.domain.directory;
