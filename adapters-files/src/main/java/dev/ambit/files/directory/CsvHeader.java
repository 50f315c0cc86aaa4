package dev.ambit.files.directory;

import dev.ambit.application.input.BadFile;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.persistence.document.Mistakes;
import dev.ambit.persistence.document.Position;
import dev.ambit.persistence.text.Sheet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a header says: the kind of the file, and the column of each field.
 *
 * @param columns the sheet's name for each field
 */
record CsvHeader(CsvKind kind, Map<String, String> columns) {
    /** A row with any of these is the header. */
    static final List<String> MARKERS = List.of(
            "id",
            "type",
            "subject",
            "role",
            "scope",
            "parent",
            "email",
            "permissions",
            "includes",
            "resource.id",
            "resource_id");

    /** Throws {@link BadFile} unless every column is understood, since rows would be misread without one. */
    static CsvHeader of(Sheet sheet, Catalog catalog, Mistakes mistakes) {
        Position at = mistakes.at(sheet.headerLine(), 0);
        List<CsvHeader> likeliest = likeliest(sheet, catalog);
        Set<String> valid = new HashSet<>();
        likeliest.forEach(
                header -> valid.addAll(header.kind.fieldsByHeader(catalog).keySet()));
        CsvHeader header = likeliest.get(0);
        Map<String, String> fields = header.kind.fieldsByHeader(catalog);
        Set<String> meant = new HashSet<>();
        List<Sheet.Column> unknown = new ArrayList<>();
        for (Sheet.Column column : sheet.columns()) {
            if (likeliest.stream().anyMatch(reading -> reading.columns.containsValue(column.name()))) {
                continue;
            }
            Optional<String> field = field(column, fields);
            if (field.isPresent()) {
                at.report("the column " + Text.quote(column.label()) + " gives " + Text.quote(field.get())
                        + " a second time");
            } else if (unknown.size() < BadFile.MAX_MISTAKES) {
                unknown.add(column);
                Spelling.meant(column.name(), valid).ifPresent(meant::add);
            }
        }
        new UnknownColumns(likeliest.stream().map(CsvHeader::kind).toList(), valid).report(unknown, at);
        if (likeliest.size() == 1) {
            header.checkRequired(meant, at);
        } else if (meant.isEmpty()) {
            at.report("the header does not tell whether these are "
                    + likeliest.stream().map(reading -> reading.kind.section()).collect(Collectors.joining(" or "))
                    + "; add a column 'parent' for scopes or 'email' for subjects (it may stay empty),"
                    + " or name the columns 'resource.type' and 'resource.id' for resources");
        }
        mistakes.throwIfAny();
        return header;
    }

    private void checkRequired(Set<String> meant, Position at) {
        for (String field : kind.required()) {
            if (!columns.containsKey(field) && !meant.contains(field)) {
                at.report("a file of " + kind.section() + " needs a column " + Text.quote(field));
            }
        }
        if (!namesReceivers() && CsvKind.RECEIVERS.stream().noneMatch(meant::contains)) {
            at.report("a file of grants needs a column 'subject', 'group' or 'holders.role'");
        }
        boolean scoped = kind == CsvKind.ROLES || (kind == CsvKind.GRANTS && !columns.containsKey("resource.id"));
        if (scoped && !columns.containsKey("scope") && !meant.contains("scope")) {
            at.report("a file of " + kind.section()
                    + " needs a column 'scope'; leave its cell empty for one that is global");
        }
    }

    /** The kinds that explain the most columns and, among those, lack no required one. */
    private static List<CsvHeader> likeliest(Sheet sheet, Catalog catalog) {
        List<CsvHeader> readings = new ArrayList<>();
        for (CsvKind kind : CsvKind.values()) {
            Map<String, String> fields = kind.fieldsByHeader(catalog);
            Map<String, String> columns = new LinkedHashMap<>();
            for (Sheet.Column column : sheet.columns()) {
                field(column, fields).ifPresent(field -> columns.putIfAbsent(field, column.name()));
            }
            readings.add(new CsvHeader(kind, columns));
        }
        int best = readings.stream().mapToInt(CsvHeader::fit).max().orElseThrow();
        return readings.stream().filter(reading -> reading.fit() == best).toList();
    }

    private int fit() {
        return 2 * columns.size() + (columns.keySet().containsAll(kind.required()) && namesReceivers() ? 1 : 0);
    }

    private boolean namesReceivers() {
        return kind != CsvKind.GRANTS || CsvKind.RECEIVERS.stream().anyMatch(columns::containsKey);
    }

    /** The exact spelling comes first, because two attributes may differ only in case. */
    private static Optional<String> field(Sheet.Column column, Map<String, String> fields) {
        return Optional.ofNullable(fields.get(column.label()))
                .or(() -> fields.entrySet().stream()
                        .filter(field -> Sheet.normalise(field.getKey()).equals(column.name()))
                        .map(Map.Entry::getValue)
                        .findFirst());
    }
}
