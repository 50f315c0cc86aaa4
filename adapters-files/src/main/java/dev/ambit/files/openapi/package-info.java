/**
 * Reads the OpenAPI description of a guarded application, as far as its methods and paths. It follows references to
 * path items in the same file and in files beside it.
 */
package dev.ambit.files.openapi;
