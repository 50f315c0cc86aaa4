package dev.ambit.files.directory;

import dev.ambit.application.input.BadFile;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.input.Text;
import dev.ambit.persistence.document.Documents;
import dev.ambit.persistence.document.Mistakes;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Position;
import dev.ambit.persistence.document.Scalar;
import dev.ambit.persistence.text.Row;
import dev.ambit.persistence.text.UnreadableText;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The cells of one row, as the nodes that JSON would have. An empty cell is a key that is left out. */
record CsvCells(Row row, Position at) {
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[,;|\r\n]");
    private static final String LITERAL = "literal:";
    private static final int LONG_DIGITS = 19;

    Optional<Node> read(String column, AttributeType type) {
        try {
            return switch (type) {
                case STRING -> row.text(column).map(this::text);
                case BOOL -> row.bool(column).map(this::literal);
                case TIMESTAMP -> row.instant(column).map(instant -> text(instant.toString()));
                case DOUBLE -> row.decimal(column).map(number -> finite(column, number));
                case INT -> row.decimal(column).map(number -> whole(column, number));
                case STRING_LIST -> row.text(column).map(cell -> list(column, cell));
            };
        } catch (UnreadableText e) {
            at.report(e.problem());
            return Optional.of(new Node.Broken(at));
        }
    }

    /** An entry of {@code where}: all, self, or else a literal. */
    Optional<Node> narrowing(String column, Set<AttributeType> types) {
        return row.text(column).map(cell -> {
            if (cell.equals("all") || cell.equals("self")) {
                return mapping(Map.of("mode", text(cell)));
            }
            if (cell.equalsIgnoreCase("all") || cell.equalsIgnoreCase("self")) {
                return mistake(
                        column,
                        Text.quote(cell) + " could be a mode or a value; write "
                                + Text.quote(cell.toLowerCase(Locale.ROOT)) + " or " + Text.quote(LITERAL + cell));
            }
            if (types.size() != 1) {
                return mistake(
                        column, "resource types declare this attribute differently; give the grant a 'resource.type'");
            }
            Node value = cell.startsWith(LITERAL)
                    ? text(cell.substring(LITERAL.length()))
                    : read(column, types.iterator().next()).orElseThrow();
            return mapping(Map.of("mode", text("literal"), "value", value));
        });
    }

    Node.Mapping mapping(Map<String, Node> values) {
        Map<String, Node.Member> members = new LinkedHashMap<>();
        values.forEach((key, value) -> members.put(key, new Node.Member(text(key), value)));
        return new Node.Mapping(at, members);
    }

    Node mistake(String column, String problem) {
        at.report(row.mistake(column, problem).problem());
        return new Node.Broken(at);
    }

    private Node list(String column, String cell) {
        if (!cell.startsWith("[")) {
            return texts(LIST_SEPARATOR.splitAsStream(cell).map(String::strip).filter(item -> !item.isEmpty()));
        }
        Mistakes inCell = new Mistakes(column);
        try {
            List<String> items =
                    Documents.json(new StringReader(cell), inCell, Documents.Items.NONE).list("the cell").stream()
                            .flatMap(item -> item.text("an item").stream())
                            .toList();
            inCell.throwIfAny();
            return texts(items.stream());
        } catch (BadFile e) {
            return mistake(column, e.mistakes().get(0).message());
        }
    }

    private Node whole(String column, BigDecimal number) {
        BigDecimal exact = number.stripTrailingZeros();
        boolean fits = exact.scale() <= 0
                && (long) exact.precision() - exact.scale() <= LONG_DIGITS
                && AttributeType.INT.accepts(exact.toBigInteger());
        return fits
                ? literal(exact.toBigInteger())
                : mistake(column, Text.quote(row.required(column)) + " is not a whole number of 64 bits");
    }

    private Node finite(String column, BigDecimal number) {
        return Double.isFinite(number.doubleValue())
                ? literal(number.doubleValue())
                : mistake(column, Text.quote(row.required(column)) + " is too large");
    }

    private Node texts(Stream<String> items) {
        return new Node.Sequence(at, items.<Node>map(this::text).toList());
    }

    private Scalar text(String text) {
        return new Scalar(at, text, Scalar.Style.STRING, "");
    }

    private Node literal(Object value) {
        return new Scalar(at, value.toString(), Scalar.Style.JSON_LITERAL, "");
    }
}
