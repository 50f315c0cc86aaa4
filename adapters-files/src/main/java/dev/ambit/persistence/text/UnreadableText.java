package dev.ambit.persistence.text;

/** A file, a row or a cell cannot be read. The message is one line, fit to show to whoever sent the file. */
public final class UnreadableText extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_LENGTH = 60;

    private final int line;
    private final String problem;

    public UnreadableText(int line, String problem) {
        // No stack trace: a large file can raise one of these for every row.
        super(line > 0 ? "line " + line + ": " + problem : problem, null, false, false);
        this.line = line;
        this.problem = problem;
    }

    /** Counted from 1; 0 for the whole file, or for a value that was read without one. */
    public int line() {
        return line;
    }

    /** The message without its line. */
    public String problem() {
        return problem;
    }

    static UnreadableText ofValue(String value, String problem) {
        return new UnreadableText(0, quote(value) + " " + problem);
    }

    static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", " ") + "'";
    }
}
