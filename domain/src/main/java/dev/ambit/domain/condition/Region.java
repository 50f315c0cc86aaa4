package dev.ambit.domain.condition;

import java.util.List;

/** A set of scope ids that is cheap to ask about and is listed only when a condition is rendered. */
public interface Region {

    boolean contains(String scopeId);

    /** Every id in the region, once each. */
    List<String> ids();

    /** The same ids in few words. */
    List<Extent> outline();

    /** A scope and perhaps its subtree, less the subtrees of the hidden scopes. */
    record Extent(String top, boolean subtree, List<String> hidden) {}

    /** The ids that are in any of the parts. */
    record Union(List<Region> parts) implements Region {
        @Override
        public boolean contains(String scopeId) {
            return parts.stream().anyMatch(part -> part.contains(scopeId));
        }

        @Override
        public List<Extent> outline() {
            return parts.stream()
                    .flatMap(part -> part.outline().stream())
                    .distinct()
                    .toList();
        }

        @Override
        public List<String> ids() {
            return parts.stream()
                    .flatMap(part -> part.ids().stream())
                    .distinct()
                    .toList();
        }
    }
}
