package dev.ambit.bootstrap.cli;

import dev.ambit.domain.policy.Permission;
import dev.ambit.web.policy.DiffDto;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Writes the report of a diff for a person to read. */
record DiffText(PrintWriter out) {

    void write(DiffDto report) {
        section(
                "Settings",
                report.settings(),
                report.settingsTotal(),
                setting -> line("  " + setting.name() + ": " + (setting.before() == null ? "(none)" : setting.before())
                        + " -> " + (setting.after() == null ? "(none)" : setting.after())));
        section("Roles", report.roles(), report.rolesTotal(), this::difference);
        section("Rules, for everyone", report.rules(), report.rulesTotal(), this::difference);
        DiffDto.PeopleDto people = report.people();
        if (people != null) {
            section("People", people.items(), people.total(), this::difference);
        }
        DiffDto.ReplayDto replay = report.replay();
        if (replay != null) {
            section("Decisions that flip", replay.items(), replay.total(), this::flip);
        }
        report.notes().forEach(note -> line("Note: " + note));
        if (people != null) {
            line("People: " + people.compared() + " compared, " + people.gaining() + " gaining, " + people.losing()
                    + " losing.");
        }
        if (replay != null) {
            line("Decisions: " + replay.replayed() + " replayed, " + replay.total() + " flipped, " + replay.skipped()
                    + " skipped.");
        }
        if (!report.different()) {
            line("No difference.");
        }
    }

    private <T> void section(String title, List<T> items, int total, Consumer<T> write) {
        if (total > 0) {
            line(title);
            items.forEach(write);
            rest("  ", total - items.size());
            out.println();
        }
    }

    private void difference(DiffDto.DifferenceDto one) {
        line("  " + one.name() + (one.scope() == null ? "" : " (custom, at " + one.scope() + ")"));
        one.losses().forEach(access -> access("loses", access));
        rest("    ", one.lossesTotal() - one.losses().size());
        one.gains().forEach(access -> access("gains", access));
        rest("    ", one.gainsTotal() - one.gains().size());
    }

    private void access(String verb, DiffDto.AccessDto access) {
        line("    " + verb + " " + access.where() + (access.when() == null ? "" : ", when " + access.when())
                + (access.unless() == null ? "" : ", unless " + access.unless()));
        Map<String, StringJoiner> byType = new LinkedHashMap<>();
        access.permissions().stream()
                .map(Permission::parse)
                .forEach(permission -> byType.computeIfAbsent(permission.type(), type -> new StringJoiner(", "))
                        .add(permission.action()));
        byType.forEach((type, actions) -> line("      " + type + ": " + actions));
    }

    private void flip(DiffDto.FlipDto flip) {
        line("  " + flip.at() + " " + flip.subject() + ", " + flip.permission()
                + (flip.resourceId() == null ? "" : " on " + flip.resourceId()) + " (" + flip.layer() + "): "
                + flip.before() + " -> " + flip.after());
        line("    " + flip.reason()
                + (flip.unknown().isEmpty() ? "" : "; unknown: " + String.join(", ", flip.unknown())));
    }

    private void rest(String indent, int count) {
        if (count > 0) {
            line(indent + "and " + count + " more; raise --limit to see them");
        }
    }

    private void line(String text) {
        out.println(Output.printable(text));
    }
}
