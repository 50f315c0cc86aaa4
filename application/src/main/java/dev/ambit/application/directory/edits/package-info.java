/**
 * The rules of each kind of change to a draft: what it needs of its author, what must fit, and what follows from it.
 * Single requests, imports and providers all go through these.
 */
@NullMarked
package dev.ambit.application.directory.edits;

import org.jspecify.annotations.NullMarked;
