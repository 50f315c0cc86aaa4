package dev.ambit.application.carbon.entries;

import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_TRIP;
import static dev.ambit.domain.carbon.CarbonPermissions.inUnit;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Guard;
import dev.ambit.application.carbon.Journal;
import dev.ambit.application.carbon.KnownUnits;
import dev.ambit.application.input.Counted;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Ids;
import dev.ambit.domain.carbon.Emission;
import dev.ambit.domain.carbon.Entry;
import dev.ambit.domain.carbon.Provider;
import dev.ambit.domain.carbon.Section;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Permission;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Lists, reads and changes entries. Whose they are and where they came from is for the policy to weigh. */
public final class Entries {
    private final Access access;
    private final EntryRepository entries;
    private final EmissionReader reader;
    private final Journal journal;

    public Entries(Access access, EntryRepository entries, EmissionReader reader, Journal journal) {
        this.access = access;
        this.entries = entries;
        this.reader = reader;
        this.journal = journal;
    }

    public Counted<ShownEntry> list(Caller caller, Section section, PageRequest page) {
        return access.read(caller, (directory, guard) -> {
            Attributes here = inUnit(section.unit().value()).given();
            RowFilter moduleFilter = guard.filter(section.module().view(), here);
            RowFilter tripFilter = section.module().holdsTrips() ? guard.filter(VIEW_TRIP, here) : null;
            KnownUnits.find(directory, section.unit());
            Counted<Entry> found = entries.list(moduleFilter, tripFilter, section, page);
            return new Counted<>(
                    found.page().map(ShownEntry.inList(guard, new Door.OfSection(section))), found.count());
        });
    }

    public ShownEntry get(Caller caller, Door door, UUID id) {
        Guard guard = access.guard(caller);
        return ShownEntry.of(find(guard, door, door.toView(), id), guard, door);
    }

    public ShownEntry create(Caller caller, Section section, Emission emission) {
        Door door = new Door.OfSection(section);
        return access.transact(caller, (write, guard) -> {
            Entry entry = new Entry(Ids.next(write.now()), section, caller.id(), Provider.MANUAL, emission);
            requireAll(guard, door.toEdit(), entry.resource());
            KnownUnits.find(write, section.unit());
            entries.add(List.of(entry));
            journal.record(write, note(door, "entry.created", entry, Map.of("after", summary(entry)), ""));
            return ShownEntry.of(entry, guard, door);
        });
    }

    public ShownEntry update(Caller caller, Door door, UUID id, UnaryOperator<Emission> change) {
        return access.transact(caller, lockOn(id), (write, guard) -> {
            Entry before = find(guard, door, door.toEdit(), id);
            Entry after = before.with(change.apply(before.emission()));
            entries.setEmission(id, after.emission());
            journal.record(
                    write,
                    note(door, "entry.updated", after, Map.of("before", summary(before), "after", summary(after)), ""));
            return ShownEntry.of(after, guard, door);
        });
    }

    public Entry delete(Caller caller, Door door, UUID id, String reason) {
        return access.transact(caller, lockOn(id), (write, guard) -> {
            Entry entry = find(guard, door, door.toEdit(), id);
            entries.remove(id);
            journal.record(
                    write,
                    note(door, "entry.deleted", entry, Map.of("before", summary(entry)), Text.prose("reason", reason)));
            return entry;
        });
    }

    /** Adds every row or none, and says how many. All rows look alike to the PDP, so one check stands for all. */
    public int importCsv(Caller caller, Section section, String fileName, byte[] content) {
        // Read before the write begins, since that holds a connection.
        List<Emission> emissions = reader.read(fileName, content);
        return access.transact(caller, (write, guard) -> {
            requireAll(guard, new Door.OfSection(section).toImport(), section.resourceOf(caller.id(), Provider.CSV));
            KnownUnits.find(write, section.unit());
            entries.add(emissions.stream()
                    .map(emission -> new Entry(Ids.next(write.now()), section, caller.id(), Provider.CSV, emission))
                    .toList());
            journal.record(
                    write,
                    new Journal.Note(
                            section.module().sync(),
                            "entries.imported",
                            section.toString(),
                            section.unit(),
                            Map.of("rows", emissions.size())));
            return emissions.size();
        });
    }

    /** The check reads the stored entry. The URL only says which entry is meant. */
    private Entry find(Guard guard, Door door, List<Permission> needed, UUID id) {
        Entry entry = entries.find(id).filter(door::leadsTo).orElseThrow(() -> Refused.notFound("entry", id));
        requireAll(guard, needed, entry.resource());
        return entry;
    }

    /** Keeps another write from coming between the reading of an entry and its change. */
    private static String lockOn(UUID id) {
        return "entry " + id;
    }

    private static void requireAll(Guard guard, List<Permission> needed, Resource resource) {
        needed.forEach(permission -> guard.require(permission, resource));
    }

    private static Journal.Note note(
            Door door, String action, Entry entry, Map<String, Object> details, String reason) {
        return new Journal.Note(
                door.toEdit().get(0),
                action,
                entry.id().toString(),
                entry.section().unit(),
                details,
                reason);
    }

    /** Leaves the free data out: those who read the trail need not have a right to the module. */
    private static Map<String, Object> summary(Entry entry) {
        return Map.of(
                "section",
                entry.section().toString(),
                Emission.AMOUNT,
                entry.emission().kgCo2eq());
    }
}
