package dev.ambit.application.input;

/** One thing wrong with a file. Line and column count from 1, and are 0 where they are not known. */
public record Mistake(Place place, String message) {

    /** Where in a file something stands. */
    public record Place(String file, int line, int column) {
        @Override
        public String toString() {
            return file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
        }
    }

    @Override
    public String toString() {
        return place + ": " + message;
    }
}
