package dev.ambit.persistence.document;

/**
 * Finds a character of a scalar in the file. Folding and indenting change only white space, so the scalar's n-th
 * visible character is the n-th visible character or escape of its source.
 */
final class SourceCursor {
    private final String source;
    private final Position start;
    private int index;
    private int line = 1;
    private int column = 1;

    SourceCursor(String source, Position start) {
        this.source = source;
        this.start = start;
    }

    Position find(String text, int offset) {
        while (peek(0) >= 0 && (line < start.line() || (line == start.line() && column < start.column()))) {
            advance(1);
        }
        int quote = skipOpening();
        long ahead = text.codePoints()
                .limit(Math.max(0, offset))
                .filter(c -> !isBlank(c))
                .count();
        boolean pastEnd = ahead == text.codePoints().filter(c -> !isBlank(c)).count();
        while (peek(0) >= 0) {
            boolean escape = quote == '"' && peek(0) == '\\';
            boolean blank = escape ? isBlank(peek(1)) || "ntr".indexOf(peek(1)) >= 0 : isBlank(peek(0));
            if (ahead == 0 && (pastEnd || !blank)) {
                return start.mistakes().at(line, column);
            }
            ahead -= blank ? 0 : 1;
            advance(escape ? escapeLength() : quote == '\'' && peek(0) == '\'' ? 2 : 1);
        }
        return ahead == 0 ? start.mistakes().at(line, column) : start;
    }

    /** Skips an anchor or a tag, and then a quote or the header of a block. Returns the character after the former. */
    private int skipOpening() {
        while (peek(0) == '&' || peek(0) == '!') {
            while (peek(0) >= 0 && !isBlank(peek(0))) {
                advance(1);
            }
            while (isBlank(peek(0))) {
                advance(1);
            }
        }
        int first = peek(0);
        if (first == '"' || first == '\'') {
            advance(1);
        }
        while ((first == '|' || first == '>') && peek(0) >= 0 && peek(0) != '\n' && peek(0) != '\r') {
            advance(1);
        }
        return first;
    }

    private int escapeLength() {
        return switch (peek(1)) {
            case 'x' -> 4;
            case 'u' -> 6;
            case 'U' -> 10;
            default -> 2;
        };
    }

    private void advance(int count) {
        for (int i = 0; i < count && peek(0) >= 0; i++) {
            int c = peek(0);
            index += Character.charCount(c);
            boolean lineEnd = c == '\n' || (c == '\r' && peek(0) != '\n');
            line += lineEnd ? 1 : 0;
            column = lineEnd ? 1 : column + 1;
        }
    }

    private int peek(int ahead) {
        return index + ahead < source.length() ? source.codePointAt(index + ahead) : -1;
    }

    private static boolean isBlank(int c) {
        return c == ' ' || c == '\t' || c == '\n' || c == '\r';
    }
}
