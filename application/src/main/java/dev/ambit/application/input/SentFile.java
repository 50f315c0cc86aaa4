package dev.ambit.application.input;

/** A file as a client sent it. The name is the client's word, and may be anything. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record SentFile(String name, byte[] content) {}
