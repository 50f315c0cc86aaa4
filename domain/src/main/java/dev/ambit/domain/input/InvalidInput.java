package dev.ambit.domain.input;

/** Input that is wrong whatever is stored. The message names the field, where one is known. */
public final class InvalidInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String field;
    private final String problem;

    public InvalidInput(String field, String problem) {
        super(field.isEmpty() ? problem : field + ": " + problem, null, false, false);
        this.field = field;
        this.problem = problem;
    }

    /** The path of the field, such as {@code subject.id}; empty when the input as a whole is at fault. */
    public String field() {
        return field;
    }

    public String problem() {
        return problem;
    }

    /** The same mistake, seen from the document that holds this one under {@code parent}. */
    public InvalidInput under(String parent) {
        return new InvalidInput(field.isEmpty() ? parent : parent + "." + field, problem);
    }
}
