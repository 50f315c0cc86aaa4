/**
 * Users and Groups that an identity provider pushes. A User is a subject, a Group a scope and a member a grant, each
 * changed by the ordinary edits; what else was sent is kept beside them, to be answered again.
 */
@NullMarked
package dev.ambit.application.scim;

import org.jspecify.annotations.NullMarked;
