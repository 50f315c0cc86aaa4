package dev.ambit.application.input;

/** A page, and how many items all pages of that list hold for this caller. */
public record Counted<T>(Page<T> page, long count) {}
