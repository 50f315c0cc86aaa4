/**
 * Loads policy files and compiles custom roles. Patterns are expanded and CEL is parsed, type-checked and lowered
 * here, so a policy that loads has nothing left that could fail in a decision or in SQL.
 */
package dev.ambit.files.policy;
