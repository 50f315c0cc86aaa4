package dev.ambit.persistence.carbon;

import dev.ambit.application.carbon.entries.EmissionReader;
import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.Mistake;
import dev.ambit.domain.carbon.Emission;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.persistence.text.Row;
import dev.ambit.persistence.text.Sheet;
import dev.ambit.persistence.text.UnreadableText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads emissions from a sheet with a {@code kg_co2eq} column. Its other cells become data, under their headers as written. */
public final class CsvEmissions implements EmissionReader {
    static final int MAX_ROWS = 100_000;
    static final int MAX_COLUMNS = 200;
    /** Every row repeats the headers, so a small file can make far more data than it holds. */
    static final int MAX_DATA_CHARACTERS = 32 << 20;

    @Override
    public List<Emission> read(String fileName, byte[] content) {
        Reading reading = new Reading(fileName);
        try {
            Sheet sheet = Sheet.read(content, List.of(Emission.AMOUNT));
            if (sheet.columns().size() > MAX_COLUMNS) {
                throw new UnreadableText(
                        sheet.headerLine(), "the file is past the limit of " + MAX_COLUMNS + " columns");
            }
            List<Sheet.Column> others = sheet.columns().stream()
                    .filter(column -> !column.name().equals(Emission.AMOUNT))
                    .toList();
            sheet.forEachRow(row -> reading.add(row, others), reading::note);
        } catch (UnreadableText e) {
            reading.note(e);
        }
        if (!reading.mistakes.isEmpty()) {
            throw new BadFile(reading.mistakes);
        }
        return reading.emissions;
    }

    private static final class Reading {
        private final String fileName;
        private final List<Emission> emissions = new ArrayList<>();
        private final List<Mistake> mistakes = new ArrayList<>();
        private long characters;

        Reading(String fileName) {
            this.fileName = fileName;
        }

        void add(Row row, List<Sheet.Column> others) {
            row.required(Emission.AMOUNT);
            Map<String, String> data = new LinkedHashMap<>();
            // A header that was wrapped in its cell holds a line break.
            others.forEach(column -> row.text(column.name())
                    .ifPresent(cell -> data.put(column.label().replaceAll("\\s+", " "), cell)));
            data.forEach((label, cell) -> characters += label.length() + cell.length());
            if (emissions.size() == MAX_ROWS || characters > MAX_DATA_CHARACTERS) {
                mistakes.add(mistake(
                        row.line(),
                        "the file is past the limit of " + MAX_ROWS + " rows or " + MAX_DATA_CHARACTERS
                                + " characters of data; split it"));
                throw new BadFile(mistakes);
            }
            try {
                emissions.add(Emission.of(row.decimal(Emission.AMOUNT).orElseThrow(), data));
            } catch (InvalidInput e) {
                throw new UnreadableText(row.line(), String.valueOf(e.getMessage()));
            }
        }

        void note(UnreadableText unreadable) {
            mistakes.add(mistake(unreadable.line(), unreadable.problem()));
            if (mistakes.size() == BadFile.MAX_MISTAKES) {
                throw new BadFile(mistakes);
            }
        }

        private Mistake mistake(int line, String problem) {
            return new Mistake(new Mistake.Place(fileName, line, 0), problem);
        }
    }
}
