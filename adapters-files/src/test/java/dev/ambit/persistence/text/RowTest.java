package dev.ambit.persistence.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03/04/2026          | 2026-04-03 (3 April) or 2026-03-04 (4 March)
            03-04-2026 10:00    | is ambiguous
            46137               | serial number for 2026-04-25
            25/04/26            | year of two digits
            2026-02-30          | does not exist
            2026-04-25 13:00 PM | does not exist
            2026-04-25 9:00 CET | is not a date
            """)
    void aDoubtfulDateIsRefusedWithItsCause(String cell, String cause) {
        assertThatThrownBy(() -> first("v;w\n" + cell).instant("v"))
                .hasMessageContainingAll("line 2: column 'v'", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-04-25T14:30:00.5+02:00   | 2026-04-25T12:30:00.5Z
            2026-04-25 14:30:00+00        | 2026-04-25T14:30:00Z
            2026/4/25                     | 2026-04-25T00:00:00Z
            20260425                      | 2026-04-25T00:00:00Z
            25/04/2026                    | 2026-04-25T00:00:00Z
            04/04/2026                    | 2026-04-04T00:00:00Z
            4/25/2026 12:05 AM            | 2026-04-25T00:05:00Z
            03.04.2026 09:00              | 2026-04-03T09:00:00Z
            25-Apr-2026                   | 2026-04-25T00:00:00Z
            April 25th, 2026              | 2026-04-25T00:00:00Z
            1er août 2026                 | 2026-08-01T00:00:00Z
            3. März 2026                  | 2026-03-03T00:00:00Z
            Sat, 25 Apr 2026 14:30:00 GMT | 2026-04-25T14:30:00Z
            """)
    void usualDateSpellingsAreRead(String cell, Instant expected) {
        assertThat(first("v;w\n" + cell).instant("v")).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v;w/1,234             | can mean 1234 or 1.234
            v;w/1.234             | can mean 1234 or 1.234
            v,w/"1,234"           | can mean 1234 or 1.234
            v;w/1,234/1.5/2,5     | can mean 1234 or 1.234
            v,w/1.234/"2,5"       | can mean 1234 or 1.234
            v;w/1,23,4            | is not a number
            v;w/12 kg             | is not a number
            v;w/NaN               | is not a number
            v;w/1e999999999       | is not a number
            """)
    void aDoubtfulNumberIsRefusedWithItsCause(String lines, String cause) {
        assertThatThrownBy(() -> first(lines.replace('/', '\n')).decimal("v")).hasMessageContainingAll("line 2", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            v,w/1.234       | 1.234
            v/1.234         | 1.234
            v/12,5          | 12.5
            v;w/0,125       | 0.125
            v;w/1,2340      | 1.2340
            v;w/1,234/2,5   | 1.234
            v;w/1,234/2.5   | 1234
            v;w/1.234/2,5   | 1234
            v;w/-1.234,5    | -1234.5
            v;w/1,234,567   | 1234567
            v;w/1'234.50    | 1234.50
            v;w/1 234,5     | 1234.5
            v;w/1,234E-02   | 0.01234
            """)
    void usualNumberSpellingsAreRead(String lines, BigDecimal expected) {
        assertThat(first(lines.replace('/', '\n')).decimal("v")).contains(expected);
    }

    @ParameterizedTest
    @CsvSource({"FALSE,false", "Non,false", "FALSCH,false", "0,false", "Yes,true", "VRAI,true", "ja,true", "1,true"})
    void usualBooleanSpellingsAreRead(String cell, boolean expected) {
        assertThat(first("v\n" + cell).bool("v")).contains(expected);
    }

    private static Row first(String text) {
        return Sheet.read(text.getBytes(UTF_8), List.of("v")).rows().findFirst().orElseThrow();
    }
}
