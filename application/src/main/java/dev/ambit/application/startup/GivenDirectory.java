package dev.ambit.application.startup;

import dev.ambit.application.access.Authority;
import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.application.directory.Importer;
import dev.ambit.application.directory.NewGrant;
import dev.ambit.application.input.BadFile;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.StateStore;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Applies what is new in the directory file that is given at start-up, so that a restart undoes nothing. */
record GivenDirectory(
        StateStore store, DirectoryFileReader reader, Importer importer, Draft draft, Consumer<String> warn) {

    private static final String FILE = "directory";
    private static final String ENTRIES = "directory entries";

    void apply(GivenFile given) {
        Optional<String> lastFile = store.mark(FILE);
        Optional<String> lastEntries = store.mark(ENTRIES);
        boolean same = lastFile.equals(Optional.of(given.fingerprint()));
        if (same && lastEntries.isPresent()) {
            given.take();
            return;
        }
        DirectoryFile file;
        try {
            file = reader.read(given.name(), given.take(), null, draft.policy().catalog(), given.options());
        } catch (BadFile e) {
            if (same) {
                return; // It was applied under an earlier policy, and only its entries were to be noted.
            }
            throw e;
        }
        if (!same) {
            GivenEntries last = lastEntries.map(GivenEntries::parse).orElse(null);
            DirectoryFile news =
                    last != null ? last.changedIn(file) : lastFile.isPresent() ? withoutRevoked(file) : file;
            // With no record of what the last file said, nothing shows that this one says more.
            Predicate<DirectoryFile.Entry<Subject>> activates =
                    last != null ? last::activates : entry -> lastFile.isEmpty() && !entry.implicit();
            importer.apply(
                            draft,
                            Authority.SYSTEM,
                            new DirectoryFile(
                                    news.scopes(),
                                    news.subjects().stream()
                                            .map(entry -> activates.test(entry) ? entry : keptInactive(entry))
                                            .toList(),
                                    news.roles(),
                                    news.grants(),
                                    news.resources()),
                            "Imported at start-up")
                    .warnings()
                    .forEach(warn);
        }
        draft.mark(FILE, given.fingerprint());
        draft.mark(ENTRIES, GivenEntries.of(file).stored());
    }

    /** For a database whose last file was noted without its entries, where only the trail tells what to leave out. */
    private DirectoryFile withoutRevoked(DirectoryFile file) {
        Set<GrantTerms> revoked = importer.revokedFrom(file.grants().stream()
                .map(entry -> entry.value().terms().subject())
                .distinct()
                .toList());
        List<DirectoryFile.Entry<NewGrant>> grants = new ArrayList<>();
        for (DirectoryFile.Entry<NewGrant> entry : file.grants()) {
            GrantTerms terms = entry.value().terms();
            if (!revoked.contains(terms)) {
                grants.add(entry);
            } else if (draft.grantsBeside(terms).stream()
                    .noneMatch(grant -> grant.terms().equals(terms))) {
                warn.accept(entry.mistake("this grant was revoked or changed since, and is not made again")
                        .toString());
            }
        }
        return new DirectoryFile(file.scopes(), file.subjects(), file.roles(), grants, file.resources());
    }

    private DirectoryFile.Entry<Subject> keptInactive(DirectoryFile.Entry<Subject> entry) {
        Subject asked = entry.value();
        Account stored = draft.account(asked.id());
        boolean keepsStored = entry.implicit() && entry.given() != null;
        if (keepsStored || !asked.active() || stored == null || stored.subject().active()) {
            return entry;
        }
        warn.accept(entry.mistake("the subject " + Text.quote(asked.id().value())
                        + " stays deactivated, since the entry does not newly say 'active: true'")
                .toString());
        return new DirectoryFile.Entry<>(
                asked.withActive(false),
                entry.file(),
                entry.line(),
                entry.column(),
                entry.given(),
                false,
                entry.kept());
    }
}
