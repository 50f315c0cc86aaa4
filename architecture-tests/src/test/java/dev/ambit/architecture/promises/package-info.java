/**
 * The guards of the compatibility promises. {@code Recorder} writes down what a release offers, stores and answers, and
 * the tests hold today's code against each recorded release.
 */
package dev.ambit.architecture.promises;
