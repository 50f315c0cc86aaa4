package dev.ambit.benchmarks;

import dev.ambit.application.state.Author;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.files.policy.YamlPolicyCompiler;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A made-up university under the CO2 policy, the same for a given size: a root, 10 schools, institutes, and labs. */
final class University {
    static final Path POLICY = Path.of("examples/co2/policy.yaml");
    static final String STANDARD = "calco2.user.standard";
    static final String PRINCIPAL = "calco2.user.principal";
    static final String METIER = "calco2.backoffice.metier";
    static final String ADMIN = "calco2.backoffice.admin";
    /** Holds the back-office role at the root. */
    static final int PRESIDENT = 0;
    /** Is an administrator, and so may ask about others. */
    static final int SERVICE = 1;

    static final List<String> MODULES = Stream.of(
                    "headcount",
                    "professional_travel",
                    "buildings",
                    "equipment",
                    "purchase",
                    "research_facilities",
                    "external_cloud_and_ai",
                    "process_emissions")
            .map(module -> "modules." + module)
            .toList();

    private static final int SCHOOLS = 10;

    /** A grant; the unit is -1 for a global one. */
    record Held(String role, int unit) {}

    record Check(int person, String type, String action, int unit, String owner, String provider) {}

    final int units;
    final int people;
    private final int grantsEach;
    private final int firstLab;

    University(int units, int people, int grantsEach) {
        this.units = units;
        this.people = people;
        this.grantsEach = grantsEach;
        this.firstLab = 1 + SCHOOLS + units / 20;
    }

    static String unit(int number) {
        return String.valueOf(100_000 + number);
    }

    static String person(int number) {
        return "p" + number;
    }

    /** -1 for the root. */
    int parent(int unit) {
        if (unit <= SCHOOLS) {
            return unit == 0 ? -1 : 0;
        }
        return unit < firstLab ? 1 + unit % SCHOOLS : 1 + SCHOOLS + unit % (firstLab - 1 - SCHOOLS);
    }

    List<Integer> lineage(int unit) {
        return IntStream.iterate(unit, at -> at >= 0, this::parent).boxed().toList();
    }

    /** Of 100 grants, about 83 are a standard user's, 15 a principal's and 2 the back office's. */
    List<Held> grantsOf(int person) {
        Set<Held> held = new LinkedHashSet<>();
        if (person == PRESIDENT || person % 1000 == SERVICE) {
            held.add(person == PRESIDENT ? new Held(METIER, 0) : new Held(ADMIN, -1));
        }
        SplittableRandom random = new SplittableRandom(person);
        while (held.size() < grantsEach) {
            int kind = random.nextInt(100);
            held.add(
                    kind < 2
                            ? new Held(METIER, random.nextInt(1, firstLab))
                            : new Held(kind < 17 ? PRINCIPAL : STANDARD, random.nextInt(firstLab, units)));
        }
        return List.copyOf(held);
    }

    /** Different checks, most of them near one of the person's own grants, so that many are allowed and many denied. */
    List<Check> checks(int count, boolean withTrips) {
        Random random = new Random(1);
        Set<Check> checks = new LinkedHashSet<>();
        while (checks.size() < count) {
            int person = random.nextInt(people);
            Held near = grantsOf(person).get(random.nextInt(grantsEach));
            int unit = near.unit() < 0 || random.nextInt(5) == 0 ? random.nextInt(units) : near.unit();
            String owner = person(random.nextInt(4) == 0 ? random.nextInt(people) : person);
            String action = random.nextBoolean() ? "view" : "edit";
            String type = switch (random.nextInt(withTrips ? 4 : 3)) {
                case 0 -> MODULES.get(random.nextInt(MODULES.size()));
                case 1 -> "modules.professional_travel";
                case 2 -> "carbon_report";
                default -> "professional_travel";
            };
            String provider = List.of("manual", "manual", "csv", "api").get(random.nextInt(4));
            checks.add(new Check(
                    person,
                    type,
                    type.equals("carbon_report") && action.equals("edit") ? "validate" : action,
                    unit,
                    owner,
                    provider));
        }
        return List.copyOf(checks);
    }

    /** The directory file, with so many stored trips. */
    Path write(Path file, int trips) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            list(
                    out,
                    "{\"scopes\":",
                    IntStream.range(0, units)
                            .mapToObj(unit -> "{\"id\":\"" + unit(unit) + "\",\"type\":\"unit\",\"name\":\"Unit " + unit
                                    + '"' + (unit == 0 ? "}" : ",\"parent\":\"" + unit(parent(unit)) + "\"}")));
            list(
                    out,
                    ",\"subjects\":",
                    IntStream.range(0, people)
                            .mapToObj(person -> "{\"id\":\"" + person(person) + "\",\"name\":\"Person " + person
                                    + "\",\"email\":\"" + person(person) + "@example.org\"}"));
            list(
                    out,
                    ",\"grants\":",
                    IntStream.range(0, people)
                            .boxed()
                            .flatMap(person -> grantsOf(person).stream()
                                    .map(held -> "{\"subject\":\"" + person(person) + "\",\"role\":\"" + held.role()
                                            + '"'
                                            + (held.unit() < 0 ? "}" : ",\"scope\":\"" + unit(held.unit()) + "\"}"))));
            list(
                    out,
                    ",\"resources\":",
                    IntStream.range(0, trips)
                            .mapToObj(trip -> "{\"type\":\"professional_travel\",\"id\":\"t" + trip
                                    + "\",\"attributes\":{\"unit_id\":\"" + unit(trip % units) + "\",\"created_by\":\""
                                    + person(trip % people) + "\",\"provider\":\"manual\"}}"));
            out.write("}");
        }
        return file;
    }

    /** The same directory in memory, as a server holds it. */
    Snapshot snapshot() throws IOException {
        String text = Files.readString(POLICY);
        Draft draft = new Draft(Snapshot.EMPTY, Author.system(), Instant.now());
        draft.publish(text, new YamlPolicyCompiler().compile("policy", text), List.of(), "");
        List<ScopeId> ids = IntStream.range(0, units)
                .mapToObj(unit -> new ScopeId(unit(unit)))
                .toList();
        for (int unit = 0; unit < units; unit++) {
            draft.put(
                    new Scope(
                            ids.get(unit),
                            "unit",
                            "",
                            unit == 0 ? null : ids.get(parent(unit)),
                            Attributes.NONE,
                            Source.LOCAL),
                    "");
        }
        Map<String, RoleName> roles = new HashMap<>();
        for (int person = 0; person < people; person++) {
            SubjectId id = new SubjectId(person(person));
            draft.put(new Subject(id, Subject.DEFAULT_TYPE, "", "", true, Attributes.NONE), "");
            draft.addGrants(
                    id,
                    grantsOf(person).stream()
                            .map(held -> GrantTerms.of(
                                    id,
                                    roles.computeIfAbsent(held.role(), RoleName::new),
                                    held.unit() < 0 ? null : ids.get(held.unit())))
                            .map(terms -> draft.newGrant(terms, Source.LOCAL, ""))
                            .toList());
        }
        return draft.unsaved();
    }

    /** An AuthZEN request, with more properties for an engine that stores nothing. */
    static Map<String, Object> request(Check check, Map<String, Object> ofSubject, Map<String, Object> ofResource) {
        Map<String, Object> subject = new TreeMap<>(Map.of("type", "user", "id", person(check.person())));
        if (!ofSubject.isEmpty()) {
            subject.put("properties", ofSubject);
        }
        Map<String, Object> properties = new TreeMap<>(ofResource);
        properties.putAll(
                Map.of("unit_id", unit(check.unit()), "created_by", check.owner(), "provider", check.provider()));
        return Map.of(
                "subject",
                subject,
                "action",
                Map.of("name", check.action()),
                "resource",
                Map.of("type", check.type(), "id", "r1", "properties", properties));
    }

    private static void list(Writer out, String lead, Stream<String> items) {
        AtomicBoolean first = new AtomicBoolean(true);
        PrintWriter print = new PrintWriter(out);
        print.print(lead + "[");
        items.forEachOrdered(
                item -> print.append(first.getAndSet(false) ? "\n" : ",\n").append(item));
        print.print("]");
    }
}
