package dev.ambit.files.directory;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.files.policy.WrittenRole;
import dev.ambit.persistence.document.Mistakes;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.text.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a CSV file as the entries that JSON would have. */
final class CsvEntries {
    private static final Set<String> FLAGS = Set.of("active", "hides", "own", "holders.below", "holders.everyone");
    private static final Map<String, AttributeType> FIELD_TYPES = Map.of(
            "starts_at",
            AttributeType.TIMESTAMP,
            "expires_at",
            AttributeType.TIMESTAMP,
            "at",
            AttributeType.STRING_LIST,
            "includes",
            AttributeType.STRING_LIST,
            "permissions",
            AttributeType.STRING_LIST,
            "except",
            AttributeType.STRING_LIST,
            "aliases",
            AttributeType.STRING_LIST,
            "subject_ids",
            AttributeType.STRING_LIST);

    /** An empty cell must not bring a deactivated subject back by way of the default. */
    private static final Set<String> NEVER_EMPTY = Set.of("type", "active", "hides");

    private static final String ENDS_EARLY =
            "the row ends before this column; for global, keep the separator and leave the cell empty";

    /** The rows of one custom role, each of which may add an allowance. */
    private record RoleRows(CsvCells first, Map<String, Node> fields, List<Node> allow) {}

    private final CsvHeader header;
    private final Catalog catalog;
    private final EntryReader entries;
    private final Map<String, RoleRows> roles = new LinkedHashMap<>();
    private final Map<Set<String>, Set<String>> shapes = new HashMap<>();
    private @Nullable CsvCells last;

    private CsvEntries(CsvHeader header, Catalog catalog, EntryReader entries) {
        this.header = header;
        this.catalog = catalog;
        this.entries = entries;
    }

    /** {@code ended} tells whether the last row is known to be whole, as it is before a line break. */
    static void read(Sheet sheet, boolean ended, Catalog catalog, Mistakes mistakes, EntryReader entries) {

        CsvEntries reader = new CsvEntries(CsvHeader.of(sheet, catalog, mistakes), catalog, entries);
        sheet.forEachRow(
                row -> reader.row(new CsvCells(row, mistakes.at(row.line(), 0))),
                broken -> mistakes.at(broken.line(), 0).report(broken.problem()));
        entries.has(reader.header.kind().section());
        CsvCells last = reader.last;
        if (!ended
                && last != null
                && reader.header.kind() == CsvKind.GRANTS
                && !reader.header.columns().values().stream().allMatch(last.row()::reaches)) {
            entries.cutShort(
                    last.at(),
                    "the file ends in the middle of this row, which may have lost a limit of its grant;"
                            + " if the row is whole, end it with a line break");
        }
        for (RoleRows role : reader.roles.values()) {
            role.fields().put("allow", new Node.Sequence(role.first().at(), role.allow()));
            entries.take("roles", role.first().mapping(role.fields()), reader.given(role.first()));
        }
    }

    private void row(CsvCells cells) {
        last = cells;
        Map<String, Node> fields = new LinkedHashMap<>();
        Map<String, Map<String, Node>> nested = new LinkedHashMap<>();
        header.columns()
                .forEach((field, column) -> cell(cells, field, column).ifPresent(value -> {
                    int dot = field.indexOf('.');
                    if (dot < 0) {
                        fields.put(field, value);
                    } else {
                        nested.computeIfAbsent(field.substring(0, dot), key -> new LinkedHashMap<>())
                                .put(field.substring(dot + 1), value);
                    }
                }));
        nested.forEach((key, values) -> fields.put(key, cells.mapping(values)));
        if (header.kind() == CsvKind.GRANTS || header.kind() == CsvKind.ROLES) {
            checkScope(cells);
        }
        if (text(cells, "holders.role").isPresent() && endsBefore(cells, "holders.scope")) {
            cells.mistake("holders.scope", ENDS_EARLY);
        }
        if (header.kind() == CsvKind.ROLES) {
            roleRow(cells, fields);
        } else {
            entries.take(
                    header.kind().section(),
                    cells.mapping(fields),
                    header.kind() == CsvKind.GRANTS ? null : given(cells));
        }
    }

    /** The fields that the row has a cell for. An empty cell clears its field, if that is one that can be empty. */
    private Set<String> given(CsvCells cells) {
        Set<String> given = new HashSet<>();
        header.columns().forEach((field, column) -> {
            if (NEVER_EMPTY.contains(field)
                    ? cells.row().text(column).isPresent()
                    : cells.row().reaches(column)) {
                given.add(field);
            }
        });
        return shapes.computeIfAbsent(given, Set::copyOf);
    }

    /** Only a scope cell that is there and empty says "global". */
    private void checkScope(CsvCells cells) {
        if (!header.columns().containsKey("scope")) {
            if (text(cells, "resource.id").isEmpty()) {
                cells.at()
                        .report("with no column 'scope', each grant must name one resource; add the column and"
                                + " leave its cell empty for a grant that is global");
            }
        } else if (!cells.row().reaches("scope")) {
            cells.mistake("scope", ENDS_EARLY);
        }
    }

    private boolean endsBefore(CsvCells cells, String field) {
        String column = header.columns().get(field);
        return column != null && !cells.row().reaches(column);
    }

    private Optional<Node> cell(CsvCells cells, String field, String column) {
        if (field.startsWith(CsvKind.WHERE)) {
            String name = field.substring(CsvKind.WHERE.length());
            return cells.narrowing(
                    column,
                    entries.attributes()
                            .typesOf(name, text(cells, "resource.type").orElse(null)));
        }
        if (!field.startsWith(CsvKind.ATTRIBUTE)) {
            // A sheet may say "no" in these columns on every row, also on those that give to a subject.
            return cells.read(
                            column,
                            FLAGS.contains(field)
                                    ? AttributeType.BOOL
                                    : FIELD_TYPES.getOrDefault(field, AttributeType.STRING))
                    .filter(value -> !field.startsWith("holders.") || !Boolean.FALSE.equals(value.value()));
        }
        Map<String, AttributeType> declared = switch (header.kind()) {
            case SCOPES -> catalog.attributes(Term.Source.SCOPE);
            case SUBJECTS -> catalog.attributes(Term.Source.SUBJECT);
            case GRANTS -> catalog.attributes(Term.Source.GRANT);
            default -> entries.attributes().declaredOn(text(cells, "type").orElse(""));
        };
        return cells.read(
                column, declared.getOrDefault(field.substring(CsvKind.ATTRIBUTE.length()), AttributeType.STRING));
    }

    private void roleRow(CsvCells cells, Map<String, Node> fields) {
        String key = text(cells, "scope").orElse("") + "/"
                + text(cells, "name").orElse(" " + cells.at().line());
        RoleRows role = roles.computeIfAbsent(key, k -> new RoleRows(cells, new LinkedHashMap<>(), new ArrayList<>()));
        Map<String, Node> allowance = new LinkedHashMap<>();
        fields.forEach((field, value) -> {
            Node earlier =
                    (WrittenRole.ALLOWANCE_KEYS.contains(field) ? allowance : role.fields()).putIfAbsent(field, value);
            if (earlier != null && !Objects.equals(earlier.value(), value.value())) {
                cells.mistake(field, "line " + earlier.at().line() + " gives the same role another value");
            }
        });
        if (!allowance.isEmpty()) {
            role.allow().add(cells.mapping(allowance));
        }
    }

    private Optional<String> text(CsvCells cells, String field) {
        return Optional.ofNullable(header.columns().get(field)).flatMap(cells.row()::text);
    }
}
