package dev.ambit.domain.policy;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;

/** An action on a type of resource, written {@code type:action}. A policy need not define it. */
public record Permission(String type, String action) implements Comparable<Permission> {

    public static Permission parse(String text) {
        int colon = text.indexOf(':');
        if (colon < 0 || !Text.isName(text.substring(0, colon)) || !Text.isName(text.substring(colon + 1))) {
            throw new InvalidInput("permission", Text.quote(text) + " is not of the form type:action");
        }
        return new Permission(text.substring(0, colon), text.substring(colon + 1));
    }

    @Override
    public int compareTo(Permission other) {
        int byType = type.compareTo(other.type);
        return byType != 0 ? byType : action.compareTo(other.action);
    }

    @Override
    public String toString() {
        return type + ":" + action;
    }
}
