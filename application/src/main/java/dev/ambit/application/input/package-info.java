/**
 * How use cases say no to what they were given. Each refusal names its cause, and a refused file lists all its
 * mistakes with their places.
 */
package dev.ambit.application.input;
