package dev.ambit.bootstrap.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives tests the very text that the docs show. */
public final class Manual {

    private Manual() {}

    /** The first fenced block of this language on a page of docs/. */
    public static String block(String page, String language) {
        try {
            Matcher block = Pattern.compile("(?s)```" + language + "\\R(.*?)```")
                    .matcher(Files.readString(Path.of("..", "docs", page)));
            assertThat(block.find()).as("%s has a %s block", page, language).isTrue();
            return block.group(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
