package dev.ambit.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Map;
import java.util.Set;

/**
 * Each package is a room. Two also hold the released entry points to their sub-packages, which cannot move. Those are a
 * room of their own, above the sub-packages, while the rest of the package lies below them.
 */
final class Rooms implements SliceAssignment {
    private static final Map<String, Set<String>> ENTRY_POINTS = Map.of(
            "dev.ambit.domain.decision",
            Set.of("Pdp", "Delegation", "RouteGate", "PolicyDiff", "SubjectDiff"),
            "dev.ambit.application.directory",
            Set.of("Scopes", "Subjects", "Grants", "CustomRoles", "Resources", "Imports", "Importer", "ScopeEdits"));

    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
        String room = type.getPackageName();
        if (!room.startsWith("dev.ambit.")) {
            return SliceIdentifier.ignore();
        }
        String outermost = type.getName().substring(room.length() + 1).replaceFirst("\\$.*", "");
        return SliceIdentifier.of(
                ENTRY_POINTS.getOrDefault(room, Set.of()).contains(outermost) ? "the entry points of " + room : room);
    }

    @Override
    public String getDescription() {
        return "packages";
    }
}
