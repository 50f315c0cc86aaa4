/**
 * YAML and JSON as a tree of nodes that know where they stand. Reading a node as the wrong thing notes a mistake at
 * its place and gives nothing, so a reader goes on and its author sees every mistake at once.
 */
package dev.ambit.persistence.document;
