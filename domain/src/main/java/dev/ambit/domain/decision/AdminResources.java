package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Ambit's own things as resources of the built-in types. */
public final class AdminResources {

    private AdminResources() {}

    public static Resource of(Scope scope) {
        return Resource.of(scope.id().value(), Attributes.NONE).with(BuiltIns.TYPE, scope.type());
    }

    public static Resource of(Subject subject) {
        Resource resource = Resource.of(subject.id().value(), Attributes.NONE).with(BuiltIns.TYPE, subject.type());
        return subject.home() == null
                ? resource
                : resource.with(BuiltIns.HOME, subject.home().value());
    }

    public static Resource of(CustomRole.Key role) {
        return Resource.of(role.name().value(), Attributes.NONE).with(BuiltIns.SCOPE, ScopeId.valueOf(role.scope()));
    }

    public static Resource of(StoredResource.Key resource) {
        return Resource.of(resource.id(), Attributes.NONE).with(BuiltIns.TYPE, resource.type());
    }

    /** The id is null for a grant that does not exist yet. */
    public static Resource of(@Nullable UUID id, GrantTerms grant) {
        return Resource.of(id == null ? null : id.toString(), Attributes.NONE)
                .with(BuiltIns.SCOPE, ScopeId.valueOf(grant.scope()))
                .with(BuiltIns.SUBJECT, grant.subjectOrNull())
                .with(BuiltIns.ROLE, grant.role().value());
    }

    /** The id is null for a token that does not exist yet. */
    public static Resource token(@Nullable UUID id, SubjectId owner) {
        return Resource.of(id == null ? null : id.toString(), Attributes.NONE).with(BuiltIns.SUBJECT, owner.value());
    }

    /** The grants or custom roles at a scope, whichever they are. */
    public static Resource at(@Nullable ScopeId scope) {
        return Resource.ANY.with(BuiltIns.SCOPE, ScopeId.valueOf(scope));
    }
}
