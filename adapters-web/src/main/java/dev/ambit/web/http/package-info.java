/**
 * The route table and the one enforcement point. A route exists only as an entry of the table, with its access; one
 * class registers routes with Javalin, and one turns failures into problems, the 403 among them. The
 * packages below do the protocol's work for it and do not depend on it.
 */
package dev.ambit.web.http;
