package dev.ambit.bootstrap.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The demo's example, asked what its tour says. */
class Co2ExampleTest {
    private static TestServer ambit;

    @BeforeAll
    static void start() {
        ambit = TestServer.example("co2").start();
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    @Test
    void aTripFromTheAgencyIsReadOnlyEvenForThePrincipal() {
        Client.Answer why = ambit.as("bruno")
                .post("/v1/explain", Client.question("bruno", "professional_travel:edit", "oslo-agency-booking"));

        assertThat(why.field("decision")).isEqualTo("false");
        assertThat(why.field("reason")).isEqualTo("API trips are read-only");
    }

    @Test
    void aStandardUserEditsOnlyTheirOwnTrips() {
        assertThat(ambit.as("ana").permits("ana", "professional_travel:edit", "rhone-field-work"))
                .isFalse();
        assertThat(ambit.as("ana").permits("ana", "professional_travel:edit", "lisbon-conference"))
                .isTrue();
    }
}
