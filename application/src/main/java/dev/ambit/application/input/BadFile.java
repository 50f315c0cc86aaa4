package dev.ambit.application.input;

import java.util.List;
import java.util.stream.Collectors;

/** A policy, directory or other file that was refused whole, with every mistake that was found. */
public final class BadFile extends RuntimeException {
    /** Readers stop looking for more once they have found this many mistakes. */
    public static final int MAX_MISTAKES = 200;

    private static final long serialVersionUID = 1L;

    private final transient List<Mistake> mistakes;

    public BadFile(List<Mistake> mistakes) {
        super(mistakes.stream().map(Mistake::toString).collect(Collectors.joining("\n")), null, false, false);
        this.mistakes = List.copyOf(mistakes);
    }

    public List<Mistake> mistakes() {
        return mistakes;
    }
}
