/**
 * The OpenAPI description, made from the route table and the DTO records. Nothing in it is written twice, so a new route
 * is described as soon as it is served.
 */
package dev.ambit.web.openapi;
