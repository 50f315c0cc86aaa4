package dev.ambit.application.identity;

import static dev.ambit.application.fixture.MockedNode.ANA;
import static dev.ambit.application.fixture.MockedNode.BOB;
import static dev.ambit.application.fixture.MockedNode.caller;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Denied;
import dev.ambit.application.fixture.MockedNode;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Token;
import dev.ambit.domain.directory.ScopeId;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TokenUseCasesTest {
    private final MockedNode node = new MockedNode();
    private final TokenRepository repository = mock();
    private final Tokens tokens = new Tokens(node.access, repository, Duration.ofDays(90));

    @Test
    void nobodyMakesOrRevokesAnothersTokenWithoutThePermission() {
        NewToken forAna = new NewToken(ANA, "script", null, null, null);
        Token own = tokens.create(caller(ANA), forAna).token();
        when(repository.find(own.id())).thenReturn(Optional.of(own));

        assertThatThrownBy(() -> tokens.create(caller(BOB), forAna)).isInstanceOf(Denied.class);
        assertThatThrownBy(() -> tokens.revoke(caller(BOB), own.id(), "")).isInstanceOf(Denied.class);

        assertThat(node.ledger.current().tokens()).containsExactly(own);
    }

    @Test
    void aTokenMakesNoWiderOneAndPassesOnItsLimits() {
        Instant end = Instant.parse("2999-01-01T00:00:00Z");
        ScopeId web = new ScopeId("web");
        Caller narrow = node.authenticator()
                .authenticate(node.issue(new NewToken(ANA, "narrow", List.of("task:view"), web, end)), "request");

        assertThatThrownBy(() -> tokens.create(narrow, new NewToken(null, "more", List.of("task:edit"), null, null)))
                .isInstanceOf(Denied.class);
        assertThatThrownBy(() -> tokens.create(narrow, new NewToken(null, "higher", null, new ScopeId("acme"), null)))
                .isInstanceOf(Denied.class);

        assertThat(tokens.create(narrow, new NewToken(null, "child", null, null, end.plusSeconds(1)))
                        .token())
                .extracting(Token::permissions, Token::scope, Token::expiresAt)
                .containsExactly(List.of("task:view"), web, end);
    }

    @Test
    void aCallerWhoseTokenWasRevokedMeanwhileWritesNothing() {
        Caller late =
                node.authenticator().authenticate(node.issue(new NewToken(ANA, "script", null, null, null)), "request");
        node.write(draft -> draft.revokeTokens(ANA, token -> true, ""));

        assertThatThrownBy(() -> tokens.create(late, new NewToken(null, "child", null, null, null)))
                .isInstanceOf(Refused.class);

        assertThat(node.ledger.current().tokens()).isEmpty();
    }
}
