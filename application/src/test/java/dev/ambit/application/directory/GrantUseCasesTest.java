package dev.ambit.application.directory;

import static dev.ambit.application.fixture.MockedNode.ANA;
import static dev.ambit.application.fixture.MockedNode.BOB;
import static dev.ambit.application.fixture.MockedNode.MAX;
import static dev.ambit.application.fixture.MockedNode.caller;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.ambit.application.access.Denied;
import dev.ambit.application.fixture.MockedNode;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.input.Precondition;
import dev.ambit.application.input.Refused;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.fixture.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class GrantUseCasesTest {
    private final MockedNode node = new MockedNode();
    private final GrantRepository repository = mock();
    private final Grants grants = new Grants(node.access, repository, node.clock);

    private Grant give(SubjectId by, String role, String scope) {
        return grants.create(caller(by), new NewGrant(Samples.terms("bob", role, scope), ""));
    }

    private Grant findable(Grant grant) {
        when(repository.find(grant.id())).thenReturn(Optional.of(grant));
        return grant;
    }

    @Test
    void aCallerWithoutThePermissionGrantsNothingAndTheDenyIsRecorded() {
        assertThatThrownBy(() -> give(ANA, "viewer", "web")).isInstanceOf(Denied.class);

        assertThat(node.grantsOf(BOB)).isEmpty();
        verify(node.log).record(eq(caller(ANA).author()), anyInt(), argThat(decision -> !decision.permitted()));
    }

    @Test
    void aDelegateGrantsOnlyWithinTheirScope() {
        for (String outside : Arrays.asList("api", "acme", null)) {
            assertThatThrownBy(() -> give(MAX, "viewer", outside)).isInstanceOf(Denied.class);
        }
        assertThat(node.grantsOf(BOB)).isEmpty();

        Grant given = give(MAX, "viewer", "web");

        assertThat(node.permits(BOB, "task:view", "web")).isTrue();
        assertThat(give(MAX, "viewer", "web")).as("a retry").isEqualTo(given);
        assertThat(node.grantsOf(BOB)).containsExactly(given);
    }

    @Test
    void aCallerWhoMaySeeNoGrantListsUnderAFilterThatDenies() {
        grants.list(caller(BOB), new Grants.Search(null, null, null, false, null), PageRequest.of(null, null));

        verify(repository).list(argThat(filter -> !filter.decision().permitted()), any(), any());
    }

    @Test
    void onlyADelegateRevokesAndTheAccessEndsAtOnce() {
        UUID id = findable(node.grantsOf(ANA).get(0)).id();

        assertThatThrownBy(() -> grants.revoke(caller(BOB), id, "", Precondition.none()))
                .isInstanceOf(Denied.class);
        assertThat(node.permits(ANA, "task:edit", "web")).isTrue();

        grants.revoke(caller(MAX), id, "", Precondition.none());
        assertThat(node.permits(ANA, "task:edit", "web")).isFalse();
    }

    @Test
    void aProvidersGrantIsNotRevokedHereAndTheRefusalNamesItsSource() {
        node.write(draft -> draft.addGrants(
                BOB, List.of(draft.newGrant(Samples.terms("bob", "viewer", "web"), new Source("hr"), ""))));
        Grant provided = findable(node.grantsOf(BOB).get(0));

        assertThatThrownBy(() -> grants.revoke(caller(MAX), provided.id(), "", Precondition.none()))
                .isInstanceOf(Refused.class)
                .hasMessageContaining("comes from hr");

        assertThat(node.grantsOf(BOB)).containsExactly(provided);
    }
}
