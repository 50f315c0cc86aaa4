package dev.ambit.domain.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest {
    @Test
    void idIsOneTo512CharactersOfValidUnicodeWithNoControl() {
        String emoji = Character.toString(0x1F600);
        for (String id : List.of("", "a\nb", "a\0", emoji.substring(0, 1), emoji.substring(1) + "a", "x".repeat(513))) {
            assertThatThrownBy(() -> Text.id("id", id))
                    .isInstanceOf(InvalidInput.class)
                    .hasMessageStartingWith("id: ");
        }
        assertThat(Text.id("id", emoji.repeat(512))).hasSize(1024);
        assertThat(Text.id("id", " it's/é ")).isEqualTo(" it's/é ");
    }

    @Test
    void nameHasNoSeparatorOrWildcard() {
        assertThat(List.of("", "a:b", "a*", "a b", "a/b", "a@b")).noneMatch(Text::isName);
        assertThat(Text.name("role", "Co2.user-std_1")).isEqualTo("Co2.user-std_1");
    }

    @Test
    void proseMayHaveLinesButNotBeEndless() {
        assertThatThrownBy(() -> Text.prose("reason", "x".repeat(4097))).hasMessageContaining("limit of 4096");
        assertThat(Text.prose("reason", "a\nb")).isEqualTo("a\nb");
    }

    @Test
    void quotedTextIsShortAndOnOneLine() {
        assertThat(Text.quote("a\r\nb")).isEqualTo("'a??b'");
        assertThat(Text.quote("x".repeat(80))).endsWith("x'");
        assertThat(Text.quote("x".repeat(81))).isEqualTo("'" + "x".repeat(80) + "...'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-31",
                "2026-03-31T12:00:00",
                "2026-03-31 12:00:00Z",
                "2026-02-30T12:00:00Z",
                "0000-01-01T00:00:00Z",
                "2026-03-31T12:00:00+16:00",
                "9999-12-31T23:59:59-01:00",
                "now"
            })
    void timestampThatPostgresWouldReadOtherwiseIsRefused(String text) {
        assertThatThrownBy(() -> Timestamps.parse("at", text)).hasMessageStartingWith("at: '" + text + "' is not");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-31t14:00:00+02:00, 2026-03-31T12:00:00Z",
        "2026-03-31T12:00:00.0000014z, 2026-03-31T12:00:00.000001Z",
        "2026-03-31T12:00:00.9999996Z, 2026-03-31T12:00:01Z"
    })
    void timestampIsRoundedToTheMicrosecond(String text, Instant meant) {
        assertThat(Timestamps.parse("at", text)).isEqualTo(meant);
    }

    @Test
    void hintSuggestsOnlyANameThatIsClose() {
        assertThat(Spelling.hint("veiw", List.of())).isEmpty();
        assertThat(Spelling.hint("VEIW", List.of("edit", "view"))).isEqualTo("; did you mean 'view'?");
        assertThat(Spelling.hint("zzzzzz", List.of("view", "edit"))).isEqualTo("; the valid names are 'edit', 'view'");
        assertThat(Spelling.hint("map", List.of("has"))).isEqualTo("; the valid names are 'has'");
        assertThat(Spelling.hint("start", List.of("scope", "starts_at"))).isEqualTo("; did you mean 'starts_at'?");
        assertThat(Spelling.hint("q", List.of("abcdefghijklmnoprstuvwxyz".split(""))))
                .isEqualTo("; the 25 valid names include 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'");
    }

    @Test
    void mistakeSeenFromOutsideHasTheWholePath() {
        assertThat(new InvalidInput("", "is wrong").under("id").under("subject"))
                .hasMessage("subject.id: is wrong");
    }
}
