package dev.ambit.application.carbon.backoffice;

import static dev.ambit.domain.carbon.CarbonPermissions.EXPORT_USERS;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_USERS;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.directory.DirectoryListings;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.policy.Permission;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The people of the directory, with the roles that they hold now. The roles are for display and decide nothing. */
public final class Users {
    /** A stored subject and its active grants. */
    public record User(Subject subject, List<GrantTerms> grants) {}

    private final Access access;
    private final DirectoryListings listings;
    private final Clock clock;

    public Users(Access access, DirectoryListings listings, Clock clock) {
        this.access = access;
        this.listings = listings;
        this.clock = clock;
    }

    public Page<User> list(Caller caller, @Nullable String search, PageRequest page) {
        return pages(caller, VIEW_USERS, search).apply(page);
    }

    public Stream<User> export(Caller caller, @Nullable String search) {
        return Page.all(pages(caller, EXPORT_USERS, search));
    }

    private Function<PageRequest, Page<User>> pages(Caller caller, Permission permission, @Nullable String search) {
        return access.read(caller, (directory, guard) -> {
            RowFilter filter = guard.filter(permission);
            var query = new DirectoryListings.SubjectQuery(null, search);
            Instant now = clock.instant();
            return page -> listings.subjects(filter, query, page).map(subject -> user(directory, subject, now));
        });
    }

    private static User user(Directory directory, Subject subject, Instant now) {
        return new User(
                subject,
                directory.grantsOf(subject.id()).stream()
                        .map(Grant::terms)
                        .filter(terms -> terms.validity().contains(now))
                        .toList());
    }
}
