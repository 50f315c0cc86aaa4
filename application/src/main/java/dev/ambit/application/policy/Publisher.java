package dev.ambit.application.policy;

import dev.ambit.application.state.Draft;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.application.state.PublishedPolicy;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import java.util.List;
import java.util.Map;

/** Puts a policy into a draft, unless something that is stored or served would lose its meaning. */
public final class Publisher {

    /** The permissions that this server's routes name, by route. */
    public interface ServedRoutes {
        Map<String, List<Permission>> permissions();
    }

    private final PolicyCompiler compiler;
    private final ResourceRepository resources;
    private final ServedRoutes routes;

    public Publisher(PolicyCompiler compiler, ResourceRepository resources, ServedRoutes routes) {
        this.compiler = compiler;
        this.resources = resources;
        this.routes = routes;
    }

    /** Throws {@link BadFile} with the uses that stand in the way. The same text again makes no new version. */
    public PublishedPolicy publish(Draft draft, String fileName, String text, Policy policy, String reason) {
        if (!text.equals(draft.published().text())) {
            Drift drift = new Drift(draft, policy);
            drift.routes(routes.permissions());
            List<CustomRole> roles = drift.customRoles(compiler);
            drift.grants();
            drift.tokens();
            drift.storedValues(resources);
            drift.requireNone(fileName);
            draft.publish(text, policy, roles, reason);
        }
        return draft.published();
    }

    /** Throws {@link BadFile} if the draft's policy lacks a permission that a route names. */
    public void requireRoutesFit(Draft draft) {
        Drift drift = new Drift(draft, draft.policy());
        drift.routes(routes.permissions());
        drift.requireNone("the policy " + Text.quote(draft.policy().name()));
    }
}
