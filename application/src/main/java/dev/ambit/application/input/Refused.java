package dev.ambit.application.input;

import dev.ambit.domain.input.Text;

/** A well-formed request that cannot be carried out as things stand. Nothing was changed. */
public final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why. */
    public enum Kind {
        /** What the request is about does not exist. */
        NOT_FOUND,
        /** It names something that does not exist, or breaks a rule of the policy. */
        UNPROCESSABLE,
        /** It clashes with something else that is stored. */
        CONFLICT,
        /** Someone else changed the thing since the caller read it. */
        OUTDATED,
        /** The credential is missing, wrong, expired or revoked. */
        UNAUTHENTICATED,
        /** This node cannot answer safely now; the caller may try again. */
        UNAVAILABLE
    }

    private final Kind kind;

    public Refused(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public static Refused notFound(String what, Object id) {
        return new Refused(Kind.NOT_FOUND, "There is no " + what + " " + Text.quote(id.toString()));
    }

    public static Refused unprocessable(String message) {
        return new Refused(Kind.UNPROCESSABLE, message);
    }

    public static Refused conflict(String message) {
        return new Refused(Kind.CONFLICT, message);
    }

    public static Refused unavailable(String message) {
        return new Refused(Kind.UNAVAILABLE, message);
    }

    public Kind kind() {
        return kind;
    }
}
