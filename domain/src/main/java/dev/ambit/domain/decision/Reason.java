package dev.ambit.domain.decision;

import java.util.Locale;

/** Why a decision went as it did. The codes are stable; the sentences may be improved. */
public enum Reason {
    GRANTED("A grant allows it"),
    ALLOWED_BY_RULE("A rule allows it"),
    CONDITIONAL("It is allowed on some records"),
    NOT_ON_EVERY_RECORD("It is allowed on some records only"),
    DENIED_BY_RULE("A rule denies it"),
    DENY_RULE_UNKNOWN("A deny rule cannot be evaluated"),
    NOT_GRANTED("No grant or rule allows it"),
    OUTSIDE_LIMITS("It is outside the token's limits"),
    UNKNOWN_TYPE("The policy has no such resource type"),
    UNKNOWN_ACTION("The resource type has no such action"),
    UNKNOWN_CHANNEL("There is no such channel"),
    DEACTIVATED("The subject is deactivated"),
    OTHER_SUBJECT_TYPE("The subject is stored under another type"),
    UNREADABLE("The stored resource could not be read"),
    UNSEEN_RECORD("The answer would tell of a stored record that the subject may not see"),
    NO_ROUTE("No entry of the policy's routes matches the request"),
    BAD_PARAMETER("A parameter of the URL is not in the canonical form of its attribute's type"),
    CONTRADICTED("A parameter of the URL contradicts the stored resource"),
    FAILURE("The decision failed, which counts as a deny"),
    COVERED("The caller holds all that this gives or takes"),
    NOT_COVERED("The caller does not hold all that this gives or takes"),
    OWN_GRANT("Nobody creates or extends a grant of their own"),
    ONESELF("Anyone may do this for themselves");

    private final String sentence;

    Reason(String sentence) {
        this.sentence = sentence;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String sentence() {
        return sentence;
    }
}
