package dev.ambit.application.directory;

import dev.ambit.application.state.Change;
import dev.ambit.application.state.Changes;
import dev.ambit.domain.directory.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * What an import changed or, in a dry run, would change.
 *
 * @param samples the first few changes of each kind, in words
 * @param warnings what was accepted but may not be what the author meant
 */
public record ImportReport(
        Counts scopes,
        Counts subjects,
        Counts roles,
        Counts grants,
        Counts resources,
        List<String> samples,
        List<String> warnings,
        Withdrawals withdrawals) {

    private static final int SAMPLES_PER_KIND = 20;

    public ImportReport(
            Counts scopes,
            Counts subjects,
            Counts roles,
            Counts grants,
            Counts resources,
            List<String> samples,
            List<String> warnings) {
        this(scopes, subjects, roles, grants, resources, samples, warnings, Withdrawals.NONE);
    }

    /** The fate of one kind of entry. Removed are grants that were revoked, and subjects that a feed withdrew. */
    public record Counts(long created, long updated, long unchanged, long removed) {

        static Counts of(List<? extends Change<?>> changes, int entries) {
            long created =
                    changes.stream().filter(change -> change.before() == null).count();
            long removed =
                    changes.stream().filter(change -> change.after() == null).count();
            long updated = changes.size() - created - removed;
            return new Counts(created, updated, entries - created - updated, removed);
        }
    }

    static ImportReport of(
            DirectoryFile file, Changes changes, int defaultGrants, List<String> warnings, Withdrawals withdrawals) {
        // A feed's withdrawals are the last changes of subjects.
        int withdrawn = (int) withdrawals.count(EntryKind.SUBJECTS);
        List<Change<Subject>> listed =
                changes.subjects().subList(0, changes.subjects().size() - withdrawn);
        Counts subjects = Counts.of(listed, file.subjects().size());
        List<String> samples = new ArrayList<>();
        sample(samples, changes.scopes(), scope -> "scope " + scope.id());
        sample(samples, listed, subject -> "subject " + subject.id());
        sample(samples, changes.roles(), role -> "role " + role.key());
        sample(samples, changes.grants(), grant -> grant.terms().inWords());
        sample(samples, changes.resources(), resource -> "resource " + resource.key());
        return new ImportReport(
                Counts.of(changes.scopes(), file.scopes().size()),
                new Counts(subjects.created(), subjects.updated(), subjects.unchanged(), withdrawn),
                Counts.of(changes.roles(), file.roles().size()),
                Counts.of(changes.grants(), file.grants().size() + defaultGrants),
                Counts.of(changes.resources(), file.resources().size()),
                samples,
                warnings,
                withdrawals);
    }

    private static <T> void sample(List<String> samples, List<Change<T>> changes, Function<T, String> words) {
        changes.stream()
                .limit(SAMPLES_PER_KIND)
                .forEach(change -> samples.add(
                        (change.before() == null ? "create " : change.after() == null ? "remove " : "update ")
                                + words.apply(change.latest())));
    }
}
