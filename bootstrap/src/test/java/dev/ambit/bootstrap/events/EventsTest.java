package dev.ambit.bootstrap.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.access.Access;
import dev.ambit.application.events.Channel;
import dev.ambit.application.events.ChannelKind;
import dev.ambit.application.events.ChannelRights;
import dev.ambit.application.events.Events;
import dev.ambit.application.events.Subscriber;
import dev.ambit.application.identity.Authenticator;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.bootstrap.server.Server;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.EventClient;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.policy.Permission;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes go to one node, and subscribers are on another. */
class EventsTest {
    private static TestServer writer;
    private static TestServer node;
    private static Office office;

    @BeforeAll
    static void start() {
        writer = TestServer.with(Office.POLICY, Office.DIRECTORY).start();
        node = TestServer.with(null, null).sharing(writer).start();
        office = new Office(writer);
        office.hire("ana");
        office.grant("ana", "reader", "'scope': 'a'");
    }

    @AfterAll
    static void stop() {
        node.close();
        writer.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "doc:in-b",
                "doc:missing",
                "memo:m",
                "scope:a",
                "subject:ambit.operator",
                "nothing:1",
                "doc",
                "doc:",
                ":a"
            })
    void channelThatIsUnknownOrNotPermittedIsDeniedAlikeAndAudited(String channel) {
        String request = "deny-" + channel;
        try (EventClient ana = new EventClient(
                writer,
                to -> to.header("Authorization", "Bearer " + writer.tokenOf("ana"))
                        .header("X-Request-ID", request))) {
            JsonNode answer = ana.subscribe(channel).expect("refused", channel);
            ana.following("doc:in:a");

            assertThat(answer.get("reason").asText()).isEqualTo("denied");
            assertThat(answer.get("detail").asText()).isEqualTo("Permission denied");
            assertThat(writer.operator().get("/v1/audit?request_id=" + request).items("decision"))
                    .containsExactlyInAnyOrder("false", "true");
        }
    }

    @Test
    void scopeOrSubjectThatIsNotStoredIsDeniedEvenToTheOperator() {
        try (EventClient operator = connect(TestServer.OPERATOR_TOKEN)) {
            operator.subscribe("scope:nowhere").expect("refused", "scope:nowhere");
            operator.subscribe("subject:nobody").expect("refused", "subject:nobody");
        }
    }

    @Test
    void resourceThatMovesOutOfReachEndsItsSubscriptionInPlaceOfAnEvent() {
        office.place("moving", "a");
        try (EventClient ana = connect(writer.tokenOf("ana")).following("doc:moving")) {
            writer.operator()
                    .put("/v1/resources/doc/moving", "{'attributes': {'team': 'a', 'note': 'secret'}}")
                    .expect(200);
            assertThat(ana.expect("changed", "doc:moving").toString()).doesNotContain("secret");

            office.place("moving", "b");
            assertThat(ana.expect("ended", "doc:moving").get("reason").asText()).isEqualTo("denied");
        }
    }

    @Test
    void revokedGrantEndsItsSubscriptionAndLeavesTheOthers() {
        String token = office.hire("bo");
        String grant = office.grant("bo", "reader", "'scope': 'a'");
        try (EventClient bo = connect(token).following("doc:in:a").following("subject:bo")) {
            writer.operator().delete("/v1/grants/" + grant).expect(204);

            assertThat(List.of(bo.next(), bo.next()))
                    .extracting(EventsTest::summary)
                    .containsExactlyInAnyOrder("ended doc:in:a", "changed subject:bo");
            office.grant("bo", "reader", "'scope': 'b'");
            assertThat(bo.expect("changed", "subject:bo").at("/grants/0/scope").asText())
                    .isEqualTo("b");
        }
    }

    @Test
    void grantThatExpiresEndsItsSubscriptionAndIsToldOnItsChannels() {
        String token = office.hire("cy");
        String grant = office.grant("cy", "steward", "'scope': 'c', 'expires_at': '" + office.inAnHour() + "'");
        try (EventClient cy = connect(token).following("scope:c");
                EventClient operator = connect(TestServer.OPERATOR_TOKEN).following("scope:c")) {
            writer.clock().advance(Duration.ofHours(2));

            cy.expect("ended", "scope:c");
            assertThat(operator.expect("changed", "scope:c").at("/grants/0/id").asText())
                    .isEqualTo(grant);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"expired", "revoked", "deactivated"})
    void connectionEndsWithItsToken(String how) {
        office.hire(how);
        Client.Answer token = writer.operator()
                .post("/v1/tokens", Map.of("subject", how, "name", "t", "expires_at", office.inAnHour()))
                .expect(201);
        try (EventClient client = connect(token.field("token")).following("subject:" + how)) {
            switch (how) {
                case "expired" -> writer.clock().advance(Duration.ofHours(2));
                case "revoked" ->
                    writer.operator().delete("/v1/tokens/" + token.field("id")).expect(204);
                default ->
                    writer.operator()
                            .put("/v1/subjects/" + how, "{'active': false}")
                            .expect(200);
            }

            assertThat(client.expect("ended", "subject:" + how).get("reason").asText())
                    .isEqualTo("unauthenticated");
            client.expect("closing", "");
            assertThat(client.expect("closed", "").get("code").asInt()).isEqualTo(1008);
        }
    }

    @Test
    void eventNamesOnlyTheGrantsThatItsSubscriberMaySee() {
        office.hire("di");
        String clerkToken = office.hire("ed");
        office.grant("ed", "clerk", "'scope': null");
        String stewardToken = office.hire("flo");
        office.grant("flo", "steward", "'scope': 'd'");
        try (EventClient clerk = connect(clerkToken).following("subject:di");
                EventClient steward = connect(stewardToken).following("scope:d")) {
            office.grant("di", "reader", "'scope': 'b'");
            assertThat(clerk.expect("changed", "subject:di").get("grants")).isEmpty();

            String there = office.grant("di", "reader", "'scope': 'd'");
            assertThat(steward.expect("changed", "scope:d").get("grants").findValuesAsText("id"))
                    .containsExactly(there);
        }
    }

    @Test
    void importTooLargeToListStillReachesItsChannelsAndNoUntouchedSubject() {
        office.hire("gus");
        office.hire("hal");
        List<Map<String, String>> many = IntStream.range(0, 20_001)
                .mapToObj(i -> Map.of("type", "memo", "id", "m" + i))
                .toList();
        try (EventClient client = connect(TestServer.OPERATOR_TOKEN)
                        .following("subject:hal")
                        .following("subject:gus");
                EventClient ana = connect(writer.tokenOf("ana")).following("doc:in:a")) {
            writer.operator()
                    .post(
                            "/v1/import",
                            Map.of("resources", many, "grants", List.of(Map.of("subject", "gus", "role", "reader"))))
                    .expect(200);

            assertThat(client.expect("changed", "subject:gus").get("grants")).hasSize(1);
            ana.expect("changed", "doc:in:a");
        }
    }

    @Test
    void afterUnsubscribingNothingMoreIsTold() {
        String token = office.hire("ivy");
        office.grant("ivy", "reader", "'scope': 'a'");
        office.place("left", "a");
        try (EventClient ivy = connect(token).following("doc:left").following("subject:ivy")) {
            ivy.send("{'unsubscribe': 'doc:left'}").expect("unsubscribed", "doc:left");
            office.place("left", "b");
            writer.operator().put("/v1/subjects/ivy", "{'name': 'Ivy'}").expect(200);

            ivy.expect("changed", "subject:ivy");
        }
    }

    @Test
    void applicationsOwnChannelHasItsOwnCheckAndHearsAnnouncementsFromOtherNodes() {
        Server server = node.server();
        ChannelKind builds = new ChannelKind(
                "build",
                team -> (guard, snapshot) ->
                        guard.require(Permission.parse("doc:view"), Resource.ANY.with("team", team)));
        Ledger ledger = caughtUp();
        Subscriber subscriber = mock(Subscriber.class);
        try (Events events = new Events(
                server.part(Access.class),
                new ChannelRights(server.part(ResourceRepository.class), List.of(builds)),
                ledger,
                node.clock())) {
            events.start();
            Events.Connection ana = events.connect(
                    server.part(Authenticator.class).authenticate(writer.tokenOf("ana"), "r"), subscriber);
            ana.subscribe(Channel.parse("build:b"));
            ana.subscribe(Channel.parse("build:a"));

            announce("build:b");
            announce("build:a");

            verify(subscriber, timeout(30_000)).changed(eq(Channel.parse("build:a")), anyLong(), eq(List.of()));
            verify(subscriber).refused(eq(Channel.parse("build:b")), any());
            verify(subscriber, never()).changed(eq(Channel.parse("build:b")), anyLong(), any());
        }
    }

    @Test
    void nodeThatCannotConfirmItsRevisionEndsEverySubscription() throws SQLException {
        try (TestServer alone = TestServer.with(Office.POLICY, Office.DIRECTORY)
                        .flags("--staleness-limit", "PT2S")
                        .start();
                EventClient client =
                        EventClient.with(alone, TestServer.OPERATOR_TOKEN).following("scope:a");
                Connection connection = alone.database().dataSource().getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("ALTER TABLE ambit.head RENAME TO away");

            assertThat(client.expect("ended", "scope:a").get("reason").asText()).isEqualTo("unavailable");
            client.expect("closing", "");
            assertThat(client.expect("closed", "").get("code").asInt()).isEqualTo(1013);
        }
    }

    private static EventClient connect(String token) {
        caughtUp();
        return EventClient.with(node, token);
    }

    private static Ledger caughtUp() {
        Ledger ledger = node.server().part(Ledger.class);
        ledger.refresh();
        return ledger;
    }

    private static String summary(JsonNode message) {
        return message.get("event").asText() + " " + message.get("channel").asText();
    }

    private void announce(String channel) {
        writer.server().part(Ledger.class).write(Author.system(), draft -> {
            draft.announce(channel);
            return channel;
        });
    }
}
