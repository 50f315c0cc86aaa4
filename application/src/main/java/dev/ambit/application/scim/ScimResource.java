package dev.ambit.application.scim;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Permission;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A User or a Group.
 *
 * @param document its attributes as JSON, under their names in the schema; a User's {@code active} is its subject's
 * @param links a Group's members or a User's groups, as far as they were asked for and may be seen
 */
@Internal
public record ScimResource(
        Kind kind, String id, Map<String, Object> document, Instant created, Instant modified, List<Link> links) {
    public static final String USER_NAME = "userName";
    public static final String DISPLAY_NAME = "displayName";
    public static final String EXTERNAL_ID = "externalId";
    public static final String ACTIVE = "active";
    public static final String ENTERPRISE = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";

    /** The names are stored. */
    public enum Kind {
        USER("User", BuiltIns.VIEW_SUBJECTS, BuiltIns.EDIT_SUBJECTS),
        GROUP("Group", BuiltIns.VIEW_SCOPES, BuiltIns.EDIT_SCOPES);

        private final String spelling;

        @SuppressWarnings("ImmutableEnumChecker") // A record of two strings.
        private final Permission view;

        @SuppressWarnings("ImmutableEnumChecker")
        private final Permission edit;

        Kind(String spelling, Permission view, Permission edit) {
            this.spelling = spelling;
            this.view = view;
            this.edit = edit;
        }

        public String spelling() {
            return spelling;
        }

        public Permission view() {
            return view;
        }

        public Permission edit() {
            return edit;
        }
    }

    /** The other end of a membership. The kind is null where a request leaves it out, the name where it is not shown. */
    public record Link(
            String id, @Nullable Kind kind, @Nullable String name) {}

    /** Empty where the attribute has no value. */
    public String text(String attribute) {
        return document.get(attribute) instanceof String text ? text : "";
    }

    ScimResource with(List<Link> others) {
        return new ScimResource(kind, id, document, created, modified, others);
    }

    ScimResource changedTo(Map<String, Object> other, Instant now) {
        return new ScimResource(kind, id, other, created, now, links);
    }

    /** For the trail, which names what changed but holds no more of a person than their subject does. */
    String reasonForChangeTo(Map<String, Object> other) {
        return "Changed through SCIM"
                + Stream.concat(document.keySet().stream(), other.keySet().stream())
                        .distinct()
                        .filter(name -> !Objects.equals(document.get(name), other.get(name)))
                        .sorted()
                        .limit(30)
                        .map(Text::quote)
                        .collect(Collectors.collectingAndThen(
                                Collectors.joining(", "), names -> names.isEmpty() ? "" : ": " + names));
    }
}
