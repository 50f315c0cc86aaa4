package dev.ambit.application.policy;

import dev.ambit.application.input.Capped;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.decision.SubjectDiff;
import dev.ambit.domain.directory.Account;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The stored subjects for whom a change makes a difference, those who lose something first. */
public record People(int compared, int gaining, int losing, Capped<Difference> affected) {

    /** Counts everyone, and holds no more than the limit in memory. */
    public static People of(Snapshot directory, SubjectDiff diff, int limit) {
        TreeSet<Difference> first = new TreeSet<>(
                Comparator.comparing((Difference person) -> person.losses().isEmpty())
                        .thenComparing(Difference::name));
        List<Account> accounts = directory.accounts().toList();
        int gaining = 0;
        int losing = 0;
        int total = 0;
        for (Account account : accounts) {
            Difference person = diff.of(account.subject().id()).orElse(null);
            if (person != null) {
                total++;
                gaining += person.gains().isEmpty() ? 0 : 1;
                losing += person.losses().isEmpty() ? 0 : 1;
                first.add(person);
                if (first.size() > limit) {
                    first.pollLast();
                }
            }
        }
        return new People(accounts.size(), gaining, losing, new Capped<>(List.copyOf(first), total));
    }
}
