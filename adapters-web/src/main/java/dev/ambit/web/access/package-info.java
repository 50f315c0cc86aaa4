/** The routes that answer questions: AuthZEN, explanations, list filters and the permission map. */
package dev.ambit.web.access;
