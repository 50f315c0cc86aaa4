package dev.ambit.application.directory;

/** What a put left stored, and whether there was nothing before. */
public record Saved<T>(T value, boolean created) {}
