/**
 * The routes of the carbon-report application. Each names its permission and what its URL tells of the resource, which
 * is the gate; its handler then only turns the request into a call of a use case, and the result into a DTO.
 */
package dev.ambit.web.carbon;
