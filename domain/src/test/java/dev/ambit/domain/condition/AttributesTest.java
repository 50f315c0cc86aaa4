package dev.ambit.domain.condition;

import static dev.ambit.domain.condition.AttributeType.BOOL;
import static dev.ambit.domain.condition.AttributeType.DOUBLE;
import static dev.ambit.domain.condition.AttributeType.INT;
import static dev.ambit.domain.condition.AttributeType.STRING;
import static dev.ambit.domain.condition.AttributeType.STRING_LIST;
import static dev.ambit.domain.condition.AttributeType.TIMESTAMP;
import static dev.ambit.domain.fixture.Samples.attributes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.domain.input.InvalidInput;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AttributesTest {
    @Test
    void valueOfAnotherTypeIsRefusedByNameAndNeverConverted() {
        assertRefused(STRING, 184, "must be of type string, not the number 184");
        assertRefused(INT, "1", "must be of type int, not the string '1'");
        assertRefused(INT, 1.5, "must be of type int, not the number 1.5");
        assertRefused(INT, BigInteger.ONE.shiftLeft(63), "must be of type int, not the number 9223372036854775808");
        assertRefused(DOUBLE, Double.NaN, "must be of type double, not the number NaN");
        assertRefused(BOOL, List.of("true"), "must be of type bool, not a list");
        assertRefused(TIMESTAMP, true, "must be of type timestamp, not true");
        assertRefused(STRING_LIST, Map.of(), "must be of type list<string>, not an object");
        assertRefused(
                STRING_LIST,
                Arrays.asList("a", null),
                "must be of type list<string>, not a list with a non-string in it");
        assertRefused(STRING_LIST, List.of("\0"), "must not contain the NUL character");
    }

    @Test
    void declaredPropertiesAreTypedNullIsKeptAndTheRestIgnored() {
        Map<String, AttributeType> types = Map.of("n", INT, "x", DOUBLE, "t", TIMESTAMP, "l", STRING_LIST, "s", STRING);
        Attributes given = attributes(
                "n",
                BigInteger.valueOf(Long.MAX_VALUE),
                "x",
                2,
                "t",
                "1970-01-01T01:00:00+01:00",
                "l",
                List.of("a"),
                "s",
                null,
                "undeclared",
                Map.of());
        assertThat(Attributes.declared("p", given.asMap(), types).asMap())
                .isEqualTo(attributes("n", Long.MAX_VALUE, "x", 2.0, "t", Instant.EPOCH, "l", List.of("a"), "s", null)
                        .asMap());
        assertThat(Attributes.declared("p", null, types).isEmpty()).isTrue();
        assertThat(given.isEmpty()).isFalse();
    }

    @Test
    void equalDocumentsAreEqualWhateverTheirJavaTypes() {
        Attributes parsed = Attributes.of(Map.of("a", List.of(1, Map.of("b", 0.5f)), "t", Instant.EPOCH, "ok", true));
        Attributes stored = attributes("a", List.of(1L, Map.of("b", 0.5)), "t", "1970-01-01T00:00:00Z", "ok", true);
        assertThat(parsed).isEqualTo(stored).hasSameHashCodeAs(stored).isNotEqualTo(stored.with("ok", false));
    }

    @Test
    void nestingPastTheLimitIsRefused() {
        Object value = "leaf";
        for (int depth = 0; depth < 16; depth++) {
            value = depth % 2 == 0 ? List.of(value) : Map.of("k", value);
        }
        Map<String, Object> tooDeep = Map.of("a", List.of(value));
        assertThatThrownBy(() -> Attributes.of(tooDeep))
                .hasMessage("attributes.a: is nested deeper than the limit of 16");
        assertThat(Attributes.of(Map.of("a", value)).get("a")).isEqualTo(value);
    }

    @Test
    void moreNamesThanTheLimitAreRefused() {
        Map<String, Object> many = new HashMap<>();
        IntStream.range(0, 1000).forEach(i -> many.put("a" + i, "a" + (i + 1)));
        Attributes most = Attributes.of(many);
        assertThat(most.get("a999")).isEqualTo("a1000");
        assertThat(most.gives("a1000")).as("a value is not a name").isFalse();
        many.put("a1000", "");
        assertThatThrownBy(() -> Attributes.of(many)).hasMessage("attributes: are more than the limit of 1000");
    }

    @Test
    void typeIsFoundOnlyByItsExactSpelling() {
        assertThat(AttributeType.spelled("String")).isEmpty();
        assertThat(AttributeType.values())
                .allMatch(type -> AttributeType.spelled(type.spelling()).orElseThrow() == type);
    }

    private static void assertRefused(AttributeType type, Object value, String problem) {
        assertThat(type.accepts(value)).isFalse();
        assertThatThrownBy(() -> Attributes.declared("resource.properties", Map.of("a", value), Map.of("a", type)))
                .isInstanceOf(InvalidInput.class)
                .hasMessage("resource.properties.a: " + problem);
    }
}
