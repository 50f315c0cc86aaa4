package dev.ambit.application.identity;

import static dev.ambit.application.fixture.MockedNode.ANA;
import static dev.ambit.application.fixture.MockedNode.BOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import dev.ambit.application.access.Caller;
import dev.ambit.application.fixture.MockedNode;
import dev.ambit.application.input.Refused;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.directory.SubjectId;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AuthenticatorTest {
    private final MockedNode node = new MockedNode();
    private final JwtVerifier verifier = mock();
    private final RoleProvider.OfToken claims = mock();
    private final Authenticator authenticator =
            new Authenticator(node.ledger, node.clock, Optional.of(verifier), Optional.of(claims), Optional.empty());

    private void refused(String bearer) {
        assertThatThrownBy(() -> authenticator.authenticate(bearer, "request"))
                .isInstanceOfSatisfying(
                        Refused.class, e -> assertThat(e.kind()).isEqualTo(Refused.Kind.UNAUTHENTICATED));
    }

    private String jwtOf(SubjectId id) {
        when(verifier.verify(any(), any())).thenReturn(new VerifiedJwt(id, "Sample", "", null, Instant.MAX));
        return "a.b.c";
    }

    @Test
    void anUnknownTokenIsRefusedWithoutAskingTheIssuer() {
        refused(Tokens.newSecret());
        refused("");

        verifyNoInteractions(verifier);
    }

    @Test
    void aTokenStopsAtItsExpiry() {
        String secret = node.issue(
                new NewToken(ANA, "brief", null, null, node.clock.instant().plusSeconds(600)));
        assertThat(authenticator.authenticate(secret, "request").id()).isEqualTo(ANA);

        node.clock.advance(Duration.ofMinutes(10));

        refused(secret);
    }

    @Test
    void aDeactivatedSubjectIsRefusedWithEitherCredential() {
        String secret = node.issue(new NewToken(ANA, "script", null, null, null));

        node.write(draft -> draft.put(MockedNode.user(ANA, false), ""));

        refused(secret);
        refused(jwtOf(ANA));
    }

    @Test
    void aJwtCannotNameTheOperator() {
        refused(jwtOf(SubjectId.OPERATOR));

        verifyNoInteractions(claims);
    }

    @Test
    void claimedRolesComeWithTheCallerAndAreNotStored() {
        when(claims.rolesOf(any())).thenReturn(List.of("viewer@global"));
        long revision = node.ledger.revision();

        Caller bob = authenticator.authenticate(jwtOf(BOB), "request");

        assertThat(bob.principal())
                .isEqualTo(new Principal(
                        BOB, "user", Attributes.NONE, List.of("viewer@global"), List.of(), List.of(), List.of(), true));
        assertThat(node.ledger.revision()).isEqualTo(revision);
    }
}
