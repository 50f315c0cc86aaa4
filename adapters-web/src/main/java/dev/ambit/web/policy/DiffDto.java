package dev.ambit.web.policy;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.access.Replay;
import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.policy.Impact;
import dev.ambit.application.policy.People;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.decision.PolicyDiff;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Permission;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a change of policy would do, as the dry run and {@code ambit diff --json} write it. Each total is exact. */
public record DiffDto(
        boolean different,
        List<SettingDto> settings,
        int settingsTotal,
        List<DifferenceDto> roles,
        int rolesTotal,
        List<DifferenceDto> rules,
        int rulesTotal,
        @Nullable PeopleDto people,
        @Nullable ReplayDto replay,
        List<String> notes) {

    public record SettingDto(
            String name, @Nullable String before, @Nullable String after) {}

    /** A role, a rule or a person. */
    public record DifferenceDto(
            String name,
            @Nullable String scope,
            List<AccessDto> gains,
            int gainsTotal,
            List<AccessDto> losses,
            int lossesTotal) {}

    public record AccessDto(
            List<String> permissions,
            @Nullable String scope,
            String where,
            @Nullable String when,
            @Nullable String unless) {}

    public record PeopleDto(int compared, int gaining, int losing, int total, List<DifferenceDto> items) {}

    public record ReplayDto(int replayed, int skipped, int total, List<FlipDto> items) {}

    public record FlipDto(
            String at,
            String requestId,
            String layer,
            String subject,
            String permission,
            @Nullable String resourceId,
            String before,
            String after,
            String reason,
            List<String> unknown) {}

    public static DiffDto of(Impact impact, int limit) {
        PolicyDiff policy = impact.policy();
        List<Difference> roles = Stream.concat(policy.roles().stream(), impact.customRoles().stream())
                .toList();
        People people = impact.people();
        Replay replay = impact.replay();
        return new DiffDto(
                impact.isDifferent(),
                policy.settings().stream()
                        .limit(limit)
                        .map(s -> new SettingDto(s.name(), s.before(), s.after()))
                        .toList(),
                policy.settings().size(),
                differences(roles, limit),
                roles.size(),
                differences(policy.rules(), limit),
                policy.rules().size(),
                people == null
                        ? null
                        : new PeopleDto(
                                people.compared(),
                                people.gaining(),
                                people.losing(),
                                people.affected().total(),
                                differences(people.affected().items(), limit)),
                replay == null
                        ? null
                        : new ReplayDto(
                                replay.replayed(),
                                replay.skipped(),
                                replay.flips().total(),
                                replay.flips().items().stream()
                                        .map(DiffDto::flip)
                                        .toList()),
                impact.notes());
    }

    private static List<DifferenceDto> differences(List<Difference> all, int limit) {
        return all.stream()
                .limit(limit)
                .map(one -> new DifferenceDto(
                        one.name(),
                        ScopeId.valueOf(one.scope()),
                        accesses(one.gains(), limit),
                        one.gains().size(),
                        accesses(one.losses(), limit),
                        one.losses().size()))
                .toList();
    }

    private static List<AccessDto> accesses(List<Difference.Access> all, int limit) {
        return all.stream()
                .limit(limit)
                .map(one -> new AccessDto(
                        one.permissions().stream().map(Permission::toString).toList(),
                        one.scope(),
                        one.where(),
                        one.when().isEmpty() ? null : one.when(),
                        one.unless().isEmpty() ? null : one.unless()))
                .toList();
    }

    private static FlipDto flip(Replay.Flip flip) {
        AuditRecord record = flip.decision();
        return new FlipDto(
                record.at().toString(),
                record.requestId(),
                record.action(),
                requireNonNull(record.subject()),
                requireNonNull(record.permission()),
                record.resourceId(),
                flip.before().name().toLowerCase(Locale.ROOT),
                flip.after().name().toLowerCase(Locale.ROOT),
                flip.reason(),
                flip.unknown());
    }
}
