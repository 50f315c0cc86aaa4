/** Applies the entries of a directory file through the edits, and collects their mistakes and warnings. */
@NullMarked
package dev.ambit.application.directory.importing;

import org.jspecify.annotations.NullMarked;
