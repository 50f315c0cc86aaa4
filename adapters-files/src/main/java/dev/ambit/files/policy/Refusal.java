package dev.ambit.files.policy;

/** Ends the lowering of one test in a condition; the others are still looked at. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int offset;
    final String problem;

    Refusal(int offset, String problem) {
        super(problem, null, false, false);
        this.offset = offset;
        this.problem = problem;
    }
}
