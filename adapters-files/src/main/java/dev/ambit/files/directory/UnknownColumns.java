package dev.ambit.files.directory;

import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.persistence.document.Position;
import dev.ambit.persistence.text.Sheet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Says what to do about the columns that a header should not have. People paste what a message offers, so it never
 * offers to ignore a column that may be a misspelt field, or a limit under another name.
 *
 * @param kinds what the file may hold
 * @param valid the columns of those kinds
 */
record UnknownColumns(List<CsvKind> kinds, Set<String> valid) {
    private static final int LONGEST_OFFER = 250;
    private static final Pattern LIKE_A_LIMIT = Pattern.compile(
            "(?:^|[_.])(?:expir|valid|until|start|begin|since|scope|where|resource|except|condition|limit|only"
                    + "|(?:ends?|from|to|till)(?:date)?(?:$|_))");

    void report(List<Sheet.Column> unknown, Position at) {
        List<Sheet.Column> unneeded = unknown.stream()
                .filter(column -> !isMisspelt(column) && !mayBeALimit(column))
                .toList();
        String all = unneeded.stream().map(UnknownColumns::inList).collect(Collectors.joining(","));
        for (Sheet.Column column : unknown) {
            String advice;
            if (unneeded.contains(column)) {
                advice = "; if it is not needed, give ignore_columns="
                        + (all.length() <= LONGEST_OFFER ? all : inList(column))
                        + " (--ignore-columns of import and serve)"
                        + (column.equals(unneeded.get(0)) ? Spelling.hint(column.name(), valid) : "");
            } else if (!isMisspelt(column)) {
                advice = "; it may be meant as a limit, so rename it" + hintOfLimit(column);
            } else {
                advice = Spelling.hint(column.name(), valid)
                        + (givesAccess() ? "" : " If not, name it in ignore_columns");
            }
            at.report("unknown column " + Text.quote(column.label())
                    + (kinds.size() == 1 ? " in a file of " + kinds.get(0).section() : "") + advice);
        }
    }

    private String hintOfLimit(Sheet.Column column) {
        String narrowing = CsvKind.WHERE + column.name();
        return Spelling.hint(valid.contains(narrowing) ? narrowing : column.name(), valid);
    }

    private boolean isMisspelt(Sheet.Column column) {
        return Spelling.meant(column.name(), valid).isPresent();
    }

    private boolean mayBeALimit(Sheet.Column column) {
        return givesAccess()
                && (LIKE_A_LIMIT.matcher(column.name()).find()
                        || valid.stream().anyMatch((CsvKind.WHERE + column.name())::equalsIgnoreCase));
    }

    private boolean givesAccess() {
        return kinds.contains(CsvKind.GRANTS) || kinds.contains(CsvKind.ROLES);
    }

    private static String inList(Sheet.Column column) {
        return column.label().replaceAll("[,\\s]+", " ");
    }
}
