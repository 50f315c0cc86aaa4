/** The routes of API tokens, and the verification of an identity provider's JWTs. */
package dev.ambit.web.identity;
