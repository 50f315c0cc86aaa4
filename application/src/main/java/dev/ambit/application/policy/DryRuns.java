package dev.ambit.application.policy;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Guard;
import dev.ambit.application.access.Replay;
import dev.ambit.application.audit.reading.AuditTrail;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.input.Precondition;
import dev.ambit.application.input.TextDecoder;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.application.state.PublishedPolicy;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.decision.PolicyDiff;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Says what publishing a policy would do. It works on a snapshot, so it holds no lock and keeps nothing. */
public final class DryRuns {
    public static final int DEFAULT_REPLAY = 1000;
    public static final int MOST_REPLAYED = 20_000;

    /** How many items each list may have, and how many of the latest decisions are replayed. */
    public record Size(int limit, int replay) {
        public Size {
            if (limit < 1 || limit > PageRequest.MAX_LIMIT) {
                throw new InvalidInput("limit", "must be from 1 to the limit of " + PageRequest.MAX_LIMIT);
            }
            if (replay < 0 || replay > MOST_REPLAYED) {
                throw new InvalidInput("replay", "must be from 0 to the limit of " + MOST_REPLAYED);
            }
        }
    }

    /** The impact, and the policy in force that it was measured against. */
    public record Result(PublishedPolicy inForce, Impact impact) {}

    private final Access access;
    private final TextDecoder decoder;
    private final PolicyCompiler compiler;
    private final Publisher publisher;
    private final AuditTrail trail;
    private final ResourceRepository resources;
    private final Clock clock;

    public DryRuns(
            Access access,
            TextDecoder decoder,
            PolicyCompiler compiler,
            Publisher publisher,
            AuditTrail trail,
            ResourceRepository resources,
            Clock clock) {
        this.access = access;
        this.decoder = decoder;
        this.compiler = compiler;
        this.publisher = publisher;
        this.trail = trail;
        this.resources = resources;
        this.clock = clock;
    }

    /** Throws whatever publishing would. */
    public Result publish(Caller caller, byte[] content, Precondition<PublishedPolicy> precondition, Size size) {
        String text = decoder.decode(Policies.FILE_NAME, content);
        Policy policy = compiler.compile(Policies.FILE_NAME, text);
        return access.read(caller, (before, guard) -> {
            guard.require(BuiltIns.EDIT_POLICY, Resource.ANY);
            precondition.require(before.published().version() == 0 ? null : before.published());
            Draft draft = new Draft(before, caller.author(), clock.instant());
            publisher.publish(draft, Policies.FILE_NAME, text, policy, "");
            Snapshot after = draft.unsaved();

            List<String> notes = new ArrayList<>();
            PolicyDiff diff = PolicyDiff.given(before.policy(), after.policy(), before.grantsToHolders(), draft.now());
            Replay replay = size.replay() > 0 && seesAll(guard, BuiltIns.VIEW_AUDIT, "Past decisions", notes)
                    ? Replay.of(trail.latestDecisions(caller, size.replay()), before, after, resources, size.limit())
                    : null;
            List<Difference> customRoles = before.customRoles().findAny().isPresent()
                            && seesAll(guard, BuiltIns.VIEW_ROLES, "Custom roles", notes)
                    ? diff.customRoles(before, after)
                    : List.of();
            People people = seesAll(guard, BuiltIns.VIEW_GRANTS, "People", notes)
                    ? People.of(before, diff.subjects(before, after, draft.now()), size.limit())
                    : null;
            return new Result(before.published(), new Impact(diff, customRoles, people, replay, notes));
        });
    }

    /** A part drawn from only some rows would pass for the whole, so it is left out instead. */
    private static boolean seesAll(Guard guard, Permission permission, String part, List<String> notes) {
        boolean all = guard.filter(permission).kind() == RowFilter.Kind.ALWAYS;
        if (!all) {
            notes.add(part + " are left out: they need " + permission + " everywhere");
        }
        return all;
    }
}
