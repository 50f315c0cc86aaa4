package dev.ambit.application.access;

import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Permission;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An AuthZEN request as it was sent. Its properties are still untyped, since only the policy knows their types. */
public record Question(Who subject, Action action, What resource, Map<String, Object> context) {

    /** The subject. */
    public record Who(String type, SubjectId id, Map<String, Object> properties) {
        public Who {
            Text.id("subject.type", type);
        }
    }

    /** The action. */
    public record Action(String name, Map<String, Object> properties) {
        public Action {
            Text.id("action.name", name);
        }
    }

    /** The resource; it has no id in a filter or a resource search. */
    public record What(String type, @Nullable String id, Map<String, Object> properties) {
        public What {
            Text.id("resource.type", type);
            if (id != null) {
                Text.id("resource.id", id);
            }
        }
    }

    public Permission permission() {
        return new Permission(resource.type(), action.name());
    }
}
