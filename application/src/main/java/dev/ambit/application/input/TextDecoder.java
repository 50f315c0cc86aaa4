package dev.ambit.application.input;

/** The port that reads a file in whichever encoding it was saved. */
public interface TextDecoder {

    /** Throws {@link BadFile} if the content is not text. */
    String decode(String fileName, byte[] content);
}
