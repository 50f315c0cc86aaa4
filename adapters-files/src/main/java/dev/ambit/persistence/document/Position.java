package dev.ambit.persistence.document;

import dev.ambit.application.input.BadFile;
import dev.ambit.domain.input.InvalidInput;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A place in a file, at which mistakes can be noted. */
public record Position(Mistakes mistakes, int line, int column) {
    private static final int LONGEST_MESSAGE = 600;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]+");

    /** Parsers repeat the input in their messages, so each message is cut to one short line here. */
    public void report(String message) {
        String shown = message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + "..." : message;
        mistakes.add(line, column, UNPRINTABLE.matcher(shown).replaceAll(" "));
    }

    /** Notes a mistake after which nothing more can be read. The caller throws the result. */
    public BadFile fatal(String message) {
        report(message);
        return mistakes.refusal();
    }

    /** Makes a value of the domain, or notes why the domain refuses it. */
    public <T> Optional<T> attempt(Supplier<T> make) {
        try {
            return Optional.of(make.get());
        } catch (InvalidInput e) {
            report(e.field().isEmpty() ? e.problem() : e.field() + ": " + e.problem());
            return Optional.empty();
        }
    }
}
