package dev.ambit.application.state;

import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.SubjectId;

/** Something that a revision touched. The change log holds these, and a node reads the things themselves again. */
public record Topic(Kind kind, String key) {
    public static final Topic EVERYTHING = new Topic(Kind.EVERYTHING, "");
    public static final Topic POLICY = new Topic(Kind.POLICY, "");

    /** Announcements may have been missed. It is never stored. */
    public static final Topic ANY_CHANNEL = new Topic(Kind.CHANNEL, "");

    /** What the key names. The names are stored. */
    public enum Kind {
        EVERYTHING,
        POLICY,
        SCOPE,
        /** A subject with its grants. */
        ACCOUNT,
        /** The tokens of one subject. */
        TOKENS,
        ROLE,
        RESOURCE,
        /** A channel of events on which an application has announced a change. There is nothing to read again. */
        CHANNEL,
        /** One grant to holders. */
        GRANT
    }

    public static Topic of(ScopeId id) {
        return new Topic(Kind.SCOPE, id.value());
    }

    public static Topic of(SubjectId id) {
        return new Topic(Kind.ACCOUNT, id.value());
    }

    public static Topic of(Grant grant) {
        return grant.terms().holders() == null
                ? of(grant.terms().subject())
                : new Topic(Kind.GRANT, grant.id().toString());
    }

    public static Topic of(CustomRole.Key key) {
        return new Topic(Kind.ROLE, key.toString());
    }

    public static Topic of(StoredResource.Key key) {
        return new Topic(Kind.RESOURCE, key.toString());
    }

    public static Topic tokensOf(SubjectId owner) {
        return new Topic(Kind.TOKENS, owner.value());
    }
}
