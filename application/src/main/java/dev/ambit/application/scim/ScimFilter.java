package dev.ambit.application.scim;

import dev.ambit.domain.api.Internal;
import java.util.List;

/** Which resources a list is asked for. A path is the names that lead from the document to an attribute. */
@Internal
public sealed interface ScimFilter {
    ScimFilter EVERYTHING = new All(List.of());

    enum Operator {
        EQ,
        CO,
        SW,
        EW,
        GT,
        GE,
        LT,
        LE
    }

    record All(List<ScimFilter> parts) implements ScimFilter {}

    record Any(List<ScimFilter> parts) implements ScimFilter {}

    record Not(ScimFilter part) implements ScimFilter {}

    record Present(List<String> path) implements ScimFilter {}

    /** True if any value of the attribute compares so with a string, a boolean, a number or an instant. */
    record Compared(List<String> path, Operator operator, Object value) implements ScimFilter {}

    /** True if one entry of the attribute passes the filter, whose paths start at that entry. */
    record Within(List<String> path, ScimFilter entry) implements ScimFilter {}

    /** The groups that have this member, or the users of this group. A repository gets it as {@link Among}. */
    record LinkedTo(String id) implements ScimFilter {}

    record Among(List<String> ids) implements ScimFilter {}
}
