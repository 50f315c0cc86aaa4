package dev.ambit.application.access;

import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Delegation;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.policy.Permission;
import java.util.function.Function;

/** On whose authority an edit is made: a caller's, which the PDP checks, or Ambit's own. */
public interface Authority {

    /** For what the operator gave at start-up, what a role provider says, and tools that work on files. */
    Authority SYSTEM = new Authority() {
        @Override
        public void require(Permission permission, Resource resource) {}

        @Override
        public void delegate(Function<Delegation, Decision> question) {}

        @Override
        public boolean permitsUnaudited(Permission permission, Resource resource) {
            return true;
        }
    };

    /** Throws {@link Denied} unless the permission is held on the record. */
    void require(Permission permission, Resource resource);

    /** Throws {@link Denied} unless the change stays within what may be handed on. */
    void delegate(Function<Delegation, Decision> question);

    /** Whether {@link #delegate} would pass. It opens nothing and is not audited. */
    default boolean coversUnaudited(Function<Delegation, Decision> question) {
        return false;
    }

    /** Whether {@link #require} would pass. It opens nothing and is not audited. */
    default boolean permitsUnaudited(Permission permission, Resource resource) {
        return false;
    }
}
