package dev.ambit.domain.directory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.fixture.Samples;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** What a program of the first release sees of sources. */
@SuppressWarnings("deprecation")
class OriginTest {
    @Test
    void anotherProviderNeverPassesForAmbitOrAccred() {
        Grant grant = new Grant(
                new UUID(0, 0), Samples.terms("ana", "viewer", null), new Source("hr"), "", "", Instant.EPOCH);

        assertThat(grant.origin()).isEqualTo(Origin.OTHER);
    }

    @Test
    void theReleasedConstructorsStillMeanAccred() {
        Grant grant =
                new Grant(new UUID(0, 0), Samples.terms("ana", "viewer", null), Origin.ACCRED, "", "", Instant.EPOCH);
        Confirmation confirmation = new Confirmation(Instant.EPOCH, Instant.MAX);
        Account account = new Account(Subject.OPERATOR, List.of(grant), confirmation);

        assertThat(grant.source().name()).isEqualTo("accred");
        assertThat(grant.origin()).isEqualTo(Origin.ACCRED);
        assertThat(account.confirmations()).isEqualTo(Map.of(grant.source(), confirmation));
        assertThat(account.confirmation()).isEqualTo(confirmation);
    }
}
