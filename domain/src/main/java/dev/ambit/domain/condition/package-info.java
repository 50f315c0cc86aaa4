/**
 * The three-valued condition tree that every answer is read from. As in SQL, an absent attribute is unknown, unknown
 * survives negation, and only true permits. Putting facts into a tree folds it; with every fact in, it is a constant.
 */
package dev.ambit.domain.condition;
