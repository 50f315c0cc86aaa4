/**
 * YAML and JSON as a tree of nodes that know where they stand. Reading a node as the wrong thing notes a mistake at
 * its place and gives nothing, so a reader goes on and its author sees every mistake at once.
 *
 * <p>It belongs to adapters-files, and keeps its released name: its types appear in each other's signatures, so
 * forwarders would be a second copy of it.
 */
package dev.ambit.persistence.document;
