/**
 * Reads files as people save them: in any usual encoding, with any usual separator, and with dates and numbers in
 * local spellings. What could be read in two ways is refused with its line, never guessed.
 */
package dev.ambit.persistence.text;
