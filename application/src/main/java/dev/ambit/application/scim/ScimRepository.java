package dev.ambit.application.scim;

import dev.ambit.application.input.Counted;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The port to what was sent of Users and Groups. Its writes belong inside {@code Access.write}, whose transaction they
 * share. A resource goes when its subject or scope is deleted, by whichever route.
 */
@Internal
public interface ScimRepository {
    Optional<ScimResource> find(ScimResource.Kind kind, String id);

    /** In the order of their creation. */
    Counted<ScimResource> list(RowFilter visible, ScimResource.Kind kind, ScimFilter filter, long skipped, int most);

    /** Without regard to case. */
    Optional<String> idOfUserName(String userName);

    /** The type and the home are those of its subject or scope. */
    void put(ScimResource resource, String type, @Nullable ScopeId home);

    void deleteUser(SubjectId id);

    /** Whether the User was deleted, and its subject has been deactivated ever since. */
    boolean isDeletedUser(SubjectId id);
}
