package dev.ambit.persistence.document;

import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.Mistake;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects the mistakes of one file. Once there are too many, noting one more throws {@link BadFile}. */
public final class Mistakes {
    /** A mistake under an anchor is met again at each alias, and is listed once. */
    private static final int MAX_REPORTS = 10 * BadFile.MAX_MISTAKES;

    private final String file;
    private final Set<Mistake> found = new LinkedHashSet<>();
    private int reports;

    public Mistakes(String file) {
        this.file = file;
    }

    public String file() {
        return file;
    }

    /** Line and column count from 1, and are 0 where they are not known. */
    public Position at(int line, int column) {
        return new Position(this, line, column);
    }

    /** Grows with each report, so that a reader can tell whether a part of the file was sound. */
    public int count() {
        return reports;
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw refusal();
        }
    }

    void add(int line, int column, String message) {
        found.add(new Mistake(new Mistake.Place(file, line, column), message));
        reports++;
        if (found.size() >= BadFile.MAX_MISTAKES || reports >= MAX_REPORTS) {
            throw refusal();
        }
    }

    BadFile refusal() {
        return new BadFile(found.stream()
                .sorted(Comparator.comparingInt(
                                (Mistake mistake) -> mistake.place().line())
                        .thenComparingInt(mistake -> mistake.place().column()))
                .toList());
    }
}
