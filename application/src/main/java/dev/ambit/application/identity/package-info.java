/**
 * Who is calling, and which roles come with them. A bearer token becomes a {@code Caller} in one place, and API tokens
 * are made and revoked here. Grants and units that a {@code RoleProvider} holds are synced from here too.
 */
package dev.ambit.application.identity;
