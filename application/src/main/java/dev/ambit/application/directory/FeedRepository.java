package dev.ambit.application.directory;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.SubjectId;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The port to what feeds listed. It is used inside a write, whose transaction it shares. The store forgets all about a
 * subject that is deleted, and a delegate's listing of a grant that is revoked or of a subject that changes its home.
 */
@Internal
public interface FeedRepository {

    /**
     * One entry of a feed's last file.
     *
     * @param delegated whether its sender had no global permission for this kind
     * @param grant as it was when it was listed; null for the other kinds
     * @param active what the feed last said of a subject; null if nothing
     * @param binding whether it keeps other feeds from withdrawing the entry
     */
    record Listing(
            String feed,
            boolean delegated,
            EntryKind kind,
            String key,
            @Nullable Grant grant,
            @Nullable Boolean active,
            boolean binding) {

        /** What the listings of one entry have in common, even those of a grant that was made again. */
        public String about() {
            return grant == null ? key : grant.terms().subject().value();
        }
    }

    /** What was listed under this name by delegates or by global administrators, and by this sender as either. */
    List<Listing> of(String feed, EntryKind kind, boolean delegated, String sender);

    /** The listings of all feeds that are {@link Listing#about} one of these. */
    List<Listing> about(EntryKind kind, Collection<String> names);

    void replace(List<Listing> removed, List<Listing> stored, String sender);

    /** Those of the subjects that a feed deactivated, and that have not been active since. */
    Set<SubjectId> deactivatedAmong(Collection<SubjectId> subjects);

    void noteDeactivated(Collection<SubjectId> subjects);
}
