package dev.ambit.domain.directory;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Wildcards;
import dev.ambit.domain.policy.RoleName;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How people arrive at a scope.
 *
 * @param aliases the names that an identity provider has for it; a token that bears one makes a member
 * @param subjectIds patterns of the ids that a delegate may create with their home here or below
 * @param defaultRole granted here to each subject that is created with this home
 */
public record Admission(
        List<String> aliases,
        List<String> subjectIds,
        @Nullable RoleName defaultRole) {
    public static final Admission NONE = new Admission(List.of(), List.of(), null);

    /** The keys of files and requests. One that is left out keeps its stored value. */
    public static final List<String> KEYS = List.of("aliases", "subject_ids", "default_role");

    public static final int MOST = 100;

    public Admission {
        aliases = texts("aliases", aliases);
        subjectIds = texts("subject_ids", subjectIds);
    }

    /** This, with the stored value of each key that was not given. */
    public Admission over(Admission stored, Predicate<String> given) {
        return new Admission(
                (given.test("aliases") ? this : stored).aliases,
                (given.test("subject_ids") ? this : stored).subjectIds,
                (given.test("default_role") ? this : stored).defaultRole);
    }

    public boolean admits(SubjectId id) {
        return subjectIds.stream().anyMatch(pattern -> Wildcards.match(pattern, id.value()));
    }

    private static List<String> texts(String field, List<String> texts) {
        if (texts.size() > MOST) {
            throw new InvalidInput(field, "are more than the limit of " + MOST);
        }
        return texts.isEmpty()
                ? List.of()
                : texts.stream().map(text -> Text.id(field, text)).distinct().toList();
    }
}
