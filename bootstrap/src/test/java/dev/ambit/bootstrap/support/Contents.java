package dev.ambit.bootstrap.support;

import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.policy.Allowance;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a node decides from, in a form that does not depend on the order in which it arrived. */
public final class Contents {
    private Contents() {}

    public static Map<String, Object> of(TestServer node) {
        Snapshot snapshot = node.server().part(Ledger.class).current();
        return Map.of(
                "revision", snapshot.revision(),
                "policy", snapshot.published().version() + snapshot.published().text(),
                "scopes",
                        set(snapshot.scopes().map(scope -> List.of(scope, Set.copyOf(snapshot.children(scope.id()))))),
                "subjects", set(snapshot.accounts().map(Account::subject)),
                "grants", set(snapshot.accounts().flatMap(account -> account.grants().stream())),
                "roles",
                        set(snapshot.customRoles()
                                .map(role -> List.of(
                                        role.key(),
                                        role.definition(),
                                        set(role.role().allowances().stream().map(Allowance::permissions))))),
                "tokens", set(snapshot.tokens().map(token -> snapshot.credential(token.hash()))));
    }

    private static Set<?> set(Stream<?> items) {
        return items.collect(Collectors.toSet());
    }
}
