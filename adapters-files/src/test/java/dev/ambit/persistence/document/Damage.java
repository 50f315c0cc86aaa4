package dev.ambit.persistence.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.input.BadFile;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Breaks sound files in a few places, and says what a refusal of the result must look like. */
public final class Damage {
    private static final List<String> PIECES = List.of(
            "",
            "",
            "",
            "\n",
            " ",
            "\t",
            "\"",
            "'",
            ",",
            ":",
            ": ",
            "- ",
            "[",
            "]",
            "{",
            "}",
            "[]",
            "{}",
            "*a",
            "&a ",
            "!",
            "<<: ",
            "? ",
            "|",
            "#",
            "---\n",
            "%",
            "\\",
            "\\U99999999",
            "\\ud800",
            "\\u0000",
            "null",
            "~",
            "1e999",
            "0184",
            "/",
            "*",
            "\0",
            "\uFEFF",
            "😀");

    private Damage() {}

    public static Arbitrary<String> to(String... samples) {
        Arbitrary<UnaryOperator<String>> edit = Combinators.combine(
                        Arbitraries.randomValue(Random::nextDouble),
                        Arbitraries.of(0, 0, 1, 3, 9),
                        Arbitraries.of(PIECES))
                .as((where, cut, piece) -> text -> {
                    int at = (int) (where * text.length());
                    return text.substring(0, at) + piece + text.substring(Math.min(text.length(), at + cut));
                });
        return Combinators.combine(
                        Arbitraries.of(samples), edit.list().ofMinSize(1).ofMaxSize(3))
                .as((sample, edits) -> {
                    String text = sample;
                    for (UnaryOperator<String> next : edits) {
                        text = next.apply(text);
                    }
                    return text;
                });
    }

    public static void assertReadOrClearlyRefused(String text, Runnable read) {
        try {
            read.run();
        } catch (BadFile bad) {
            assertThat(bad.mistakes()).isNotEmpty().allSatisfy(mistake -> {
                assertThat(mistake.message()).hasLineCount(1).doesNotContain("Exception", "java.", "Feature");
                assertThat(mistake.place().line())
                        .isBetween(0, (int) text.lines().count() + 1);
            });
        }
    }
}
