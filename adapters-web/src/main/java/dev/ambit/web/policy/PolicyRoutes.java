package dev.ambit.web.policy;

import dev.ambit.application.policy.Policies;
import dev.ambit.application.state.PublishedPolicy;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** The routes of the policy. */
public final class PolicyRoutes implements Routes {
    private static final String PATH = "/v1/policy";
    private static final String YAML = "application/yaml";
    private static final int BODY_LIMIT = 2 << 20;

    record PolicyVersionDto(String name, int version) {
        static PolicyVersionDto of(PublishedPolicy published) {
            return new PolicyVersionDto(published.policy().name(), published.version());
        }
    }

    private final Policies policies;

    public PolicyRoutes(Policies policies) {
        this.policies = policies;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get(PATH, "The policy in force, as it was written")
                        .tagged()
                        .needs(BuiltIns.VIEW_POLICY)
                        .answers(Route.Body.of(YAML), 200)
                        .to(this::current),
                Route.put(PATH, "Publish a policy; a refused one leaves the old one in force")
                        .tagged()
                        .needs(BuiltIns.EDIT_POLICY)
                        .query("reason", String.class, "Why, for the audit trail")
                        .accepts(Route.Body.of(YAML), BODY_LIMIT)
                        .answers(PolicyVersionDto.class)
                        .to(this::publish));
    }

    private Reply current(Request request) {
        PublishedPolicy published = policies.current(request.caller());
        Map<String, String> tag =
                Reply.tagged(200, PolicyVersionDto.of(published)).headers();
        return new Reply(200, YAML, published.text().getBytes(StandardCharsets.UTF_8), tag)
                .with("Ambit-Policy-Version", String.valueOf(published.version()));
    }

    private Reply publish(Request request) {
        PublishedPolicy published = policies.publish(
                request.caller(), request.bytes(), request.reason(null), request.precondition(PolicyVersionDto::of));
        return Reply.tagged(200, PolicyVersionDto.of(published));
    }
}
