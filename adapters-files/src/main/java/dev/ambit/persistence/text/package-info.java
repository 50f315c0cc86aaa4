/**
 * Reads files as people save them: in any usual encoding, with any usual separator, and with dates and numbers in
 * local spellings. What could be read in two ways is refused with its line, never guessed.
 *
 * <p>It belongs to adapters-files, and keeps its released name: its types return and throw one another, so forwarders
 * would be a second copy of it.
 */
package dev.ambit.persistence.text;
