package dev.ambit.application.carbon;

import dev.ambit.application.input.Page;

/** A page, and how many items all pages of that list hold for this caller. */
public record Counted<T>(Page<T> page, long count) {}
