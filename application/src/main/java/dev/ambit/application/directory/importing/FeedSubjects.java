package dev.ambit.application.directory.importing;

import dev.ambit.application.directory.DirectoryFile.Entry;
import dev.ambit.application.directory.FeedRepository;
import dev.ambit.application.directory.FeedRepository.Listing;
import dev.ambit.application.state.Draft;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Whether the subjects that a feed lists are active. It undoes what a feed did, and not what an administrator did. */
final class FeedSubjects {
    private final Draft draft;
    private final FeedListings listings;
    private final Set<SubjectId> deactivatedByAFeed;
    private final Set<String> inactiveElsewhere;
    private final List<Entry<Subject>> keptInactive = new ArrayList<>();

    FeedSubjects(Draft draft, FeedRepository repository, FeedListings listings, List<Entry<Subject>> entries) {
        this.draft = draft;
        this.listings = listings;
        List<SubjectId> inactive = entries.stream()
                .map(entry -> entry.value().id())
                .filter(this::isInactive)
                .toList();
        this.deactivatedByAFeed = repository.deactivatedAmong(inactive);
        this.inactiveElsewhere = listings.elsewhere(inactive.stream().map(SubjectId::value))
                .filter(listing -> Boolean.FALSE.equals(listing.active()))
                .map(Listing::key)
                .collect(Collectors.toSet());
    }

    /** The entry as it is to be applied. */
    Entry<Subject> resolve(Entry<Subject> entry, Source source) {
        Subject subject = entry.value().withSource(source);
        Set<String> given = entry.given();
        if (isInactive(subject.id())) {
            boolean listedActive = !Boolean.FALSE.equals(said(entry));
            boolean returns = listedActive
                    && !inactiveElsewhere.contains(subject.id().value())
                    && (deactivatedByAFeed.contains(subject.id()) || newlySaysActive(entry));
            if (listedActive && !returns) {
                keptInactive.add(entry);
            }
            subject = subject.withActive(returns);
            if (given != null) {
                given = new HashSet<>(given);
                given.add("active");
            }
        }
        return new Entry<>(subject, entry.file(), entry.line(), entry.column(), given, entry.implicit(), entry.kept());
    }

    /** What the feed says of {@code active}. A row with no such cell leaves its last word standing. */
    @Nullable
    Boolean said(Entry<Subject> entry) {
        if (!entry.implicit()) {
            return entry.value().active();
        }
        Listing last = listings.before(entry.value().id().value());
        return entry.isWhole() || last == null ? null : last.active();
    }

    List<Entry<Subject>> keptInactive() {
        return keptInactive;
    }

    /** An export that says "active" of everyone each night must not undo an administrator's deactivation. */
    private boolean newlySaysActive(Entry<Subject> entry) {
        Listing last = listings.before(entry.value().id().value());
        return !entry.implicit() && last != null && !Boolean.TRUE.equals(last.active());
    }

    private boolean isInactive(SubjectId id) {
        Account account = draft.base().account(id);
        return account != null && !account.subject().active();
    }
}
