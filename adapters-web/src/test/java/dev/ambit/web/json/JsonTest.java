package dev.ambit.web.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.domain.input.InvalidInput;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    record TaskDto(
            String taskId, @Nullable Integer size, @Nullable List<TaskDto> parts) {}

    private static TaskDto read(String json) {
        return Json.read(json.replace('\'', '"').getBytes(UTF_8), TaskDto.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            {}                                        | task_id
            {'task_id': null}                         | task_id
            {'task_id': 184}                          | task_id
            {'task_id': 'a', 'size': '1'}             | size
            {'task_id': 'a', 'size': 10.5}            | size
            {'task_id': 'a', 'size': 4294967297}      | size
            {'task_id': 'a', 'sise': 1}               | sise
            {'task_id': 'a', 'parts': [{'task_id': 1}]} | parts[0].task_id
            """)
    void aMissingMisspeltOrMistypedFieldIsRefusedByItsPath(String json, String field) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOfSatisfying(
                        InvalidInput.class, e -> assertThat(e.field()).isEqualTo(field));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "null", "[]", "{'task_id': 'a'} {}", "{'task_id': 'a', 'task_id': 'b'}", "{'task_id': 'a'"})
    void whatIsNotExactlyOneUnambiguousObjectIsRefused(String json) {
        assertThatThrownBy(() -> read(json)).isInstanceOf(InvalidInput.class);
    }

    @Test
    void whatIsWrittenIsReadBackAndAWholeNumberMayHaveAFraction() {
        TaskDto task = read("{'task_id': 'a', 'size': 10.0}");

        assertThat(task).isEqualTo(new TaskDto("a", 10, null));
        assertThat(Json.read(Json.write(task), TaskDto.class)).isEqualTo(task);
    }
}
