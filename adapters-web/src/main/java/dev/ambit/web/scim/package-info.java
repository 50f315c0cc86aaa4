/**
 * SCIM 2.0 on the wire. The UnboundID SDK has the schemas, parses filters and paths, and applies PATCH operations; this
 * package adds the spellings of Entra ID and Okta, and hands plain documents to the use cases.
 */
@NullMarked
package dev.ambit.web.scim;

import org.jspecify.annotations.NullMarked;
