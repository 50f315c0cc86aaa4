package dev.ambit.application.identity;

import static dev.ambit.application.fixture.MockedNode.BOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.ambit.application.fixture.MockedNode;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Two providers serve one node. In each, Bob has one role. */
class PersonSyncTest {
    private static final Duration TTL = Duration.ofMinutes(15);
    private static final Duration MAX_AGE = Duration.ofHours(1);
    private final SyncFailure down = new SyncFailure(SyncFailure.Kind.UNREACHABLE, "down");

    private final MockedNode node = new MockedNode();
    private final SyncCounts counts = mock();
    private final RoleProvider.Remote hr = provider("hr", "editor", "web");
    private final RoleProvider.Remote campus = provider("campus", "viewer", "api");
    private final PersonSync sync = syncOf(hr, campus);

    @AfterEach
    void stop() {
        sync.close();
    }

    private static RoleProvider.Remote provider(String name, String role, String scope) {
        RoleProvider.Remote provider = mock();
        when(provider.source()).thenReturn(new Source(name));
        when(provider.title()).thenCallRealMethod();
        when(provider.couldKnow(any())).thenReturn(true);
        answer(provider, role, scope);
        return provider;
    }

    private static void answer(RoleProvider.Remote provider, String role, String scope) {
        doReturn(List.of(new RoleProvider.Authorization(role, new ScopeId(scope), null)))
                .when(provider)
                .authorizationsOf(any(), any());
    }

    @SuppressWarnings("deprecation") // The only cache in this module.
    private PersonSync syncOf(RoleProvider.Remote... providers) {
        List<PersonFetch> fetches = Stream.of(providers)
                .map(provider -> new PersonFetch(provider, node.ledger, counts, node.clock, MAX_AGE))
                .toList();
        return new PersonSync(fetches, node.ledger, node.clock, TTL, RecentlyUsed::new);
    }

    private void refreshAfter(Duration time) {
        node.clock.advance(time);
        await().pollInSameThread().until(() -> {
            sync.refreshCaller(BOB);
            return !sync.isDue(BOB);
        });
    }

    @Test
    void oneProvidersConfirmationDoesNotKeepTheOthersGrantsFromLapsing() {
        refreshAfter(Duration.ZERO);
        assertThat(node.permits(BOB, "task:edit", "web")).isTrue();
        doThrow(down).when(hr).authorizationsOf(any(), any());

        refreshAfter(MAX_AGE);

        assertThat(node.permits(BOB, "task:edit", "web")).isFalse();
        assertThat(node.permits(BOB, "task:view", "api")).isTrue();
        assertThat(node.grantsOf(BOB)).hasSize(2);
    }

    @Test
    void aProviderWithdrawsOnlyItsOwnGrantEvenOfTheSameTerms() {
        answer(campus, "editor", "web");
        refreshAfter(Duration.ZERO);
        answer(hr, "viewer", "api");

        refreshAfter(TTL);

        assertThat(node.grantsOf(BOB))
                .extracting(grant -> grant.source() + " " + grant.terms().role() + ": " + grant.reason())
                .containsExactlyInAnyOrder("campus editor: Granted in CAMPUS", "hr viewer: Granted in HR");
    }

    @Test
    void aFailingProviderIsCountedAndDoesNotHoldBackTheOther() {
        doThrow(down).when(hr).authorizationsOf(any(), any());

        sync.refreshCaller(BOB);

        assertThat(node.grantsOf(BOB)).extracting(Grant::source).containsExactly(campus.source());
        verify(counts).failed(SyncCounts.Of.GRANTS, SyncFailure.Kind.UNREACHABLE);
    }

    @Test
    void aReplyIsUsedForItsTtl() {
        refreshAfter(Duration.ZERO);
        refreshAfter(TTL.minusMinutes(1));

        verify(hr, times(1)).authorizationsOf(any(), any());
    }

    @Test
    void aProviderNeedsASourceOfItsOwn() {
        assertThatThrownBy(() -> syncOf(provider("local", "viewer", "web")))
                .hasMessageContaining("cannot have the source local");
        assertThatThrownBy(() -> syncOf(hr, provider("hr", "viewer", "web"))).hasMessageContaining("same source");
    }
}
