package dev.ambit.bootstrap.carbon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.input.BadFile;
import dev.ambit.bootstrap.demo.Demo;
import dev.ambit.bootstrap.demo.Example;
import dev.ambit.bootstrap.server.App;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.domain.input.InvalidInput;
import org.junit.jupiter.api.Test;

class CarbonStartTest {
    private final String policy =
            Carbon.SERVER.operator().get("/v1/policy").expect(200).text();

    @Test
    void aPolicyThatLacksAPermissionStopsStartUp() {
        assertThatThrownBy(() -> TestServer.with(policy.replace("backoffice.logs", "backoffice.journal"), null)
                        .flags("--app", "carbon")
                        .start())
                .isInstanceOf(BadFile.class)
                .hasMessageContaining("backoffice.logs:view");
    }

    @Test
    void aPolicyThatLacksAPermissionOfNoGateIsNotPublished() {
        Client.Answer refused = Carbon.SERVER
                .operator()
                .send("PUT", "/v1/policy", "application/yaml", policy.replace("module.status", "module.state"));
        assertThat(refused.expect(422).text()).contains("module.status:edit");
    }

    @Test
    void anUnknownApplicationIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> App.named("carbn"))
                .isInstanceOf(InvalidInput.class)
                .hasMessage("--app: must be one of carbon");
    }

    @Test
    void theDemoAddsItsSamplesOnce() {
        new Demo(Example.named("co2"), Carbon.SERVER.server());
        new Demo(Example.named("co2"), Carbon.SERVER.server());
        assertThat(Carbon.as("ana")
                        .get(Carbon.module(2026, "professional_travel") + "/entries")
                        .items("provider"))
                .containsExactly("manual", "api");
    }

    @Test
    @SuppressWarnings("deprecation")
    void theReleasedClassIsStillTheApplication() {
        App released = new CarbonApp();

        assertThat(released.wiring())
                .isEqualTo(App.named(released.name()).wiring())
                .isEqualTo(CarbonWiring.class);
    }
}
