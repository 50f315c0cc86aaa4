package dev.ambit.architecture.promises;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Lines of text about named things. In a file each name is followed by its facts, indented. */
final class Facts {
    /** Starts a fact that burdens a program instead of serving it. Such a fact may go, but not come. */
    static final String REQUIRES = "requires ";

    private static final String INDENT = "  ";

    private final Map<String, Set<String>> byName = new TreeMap<>();

    static Facts read(Path file) throws IOException {
        Facts facts = new Facts();
        Set<String> current = null;
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(INDENT)) {
                current.add(line.substring(INDENT.length()));
            } else {
                current = facts.about(line);
            }
        }
        return facts;
    }

    void write(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        byName.forEach((name, facts) -> {
            lines.add(name);
            facts.forEach(fact -> lines.add(INDENT + fact));
        });
        Files.write(file, lines);
    }

    /** The facts about this thing, to add to. */
    Set<String> about(String name) {
        return byName.computeIfAbsent(name, unused -> new TreeSet<>());
    }

    Set<String> names() {
        return byName.keySet();
    }

    /** What a program that relies on these facts would trip over. */
    List<String> brokenBy(Facts today) {
        List<String> breaks = new ArrayList<>();
        byName.forEach((name, released) -> {
            Set<String> now = today.byName.get(name);
            if (now == null) {
                breaks.add(name + " is gone");
                return;
            }
            released.stream()
                    .filter(fact -> !fact.startsWith(REQUIRES) && !now.contains(fact))
                    .forEach(fact -> breaks.add(name + " lost: " + fact));
            now.stream()
                    .filter(fact -> fact.startsWith(REQUIRES) && !released.contains(fact))
                    .forEach(fact -> breaks.add(name + " now " + fact));
        });
        return breaks;
    }

    /** For things that may neither shrink nor grow. */
    List<String> differencesFrom(Facts today) {
        List<String> differences = new ArrayList<>(brokenBy(today));
        today.byName.forEach((name, now) -> now.stream()
                .filter(fact -> !byName.getOrDefault(name, Set.of()).contains(fact))
                .forEach(fact -> differences.add(name + " gained: " + fact)));
        return differences;
    }
}
