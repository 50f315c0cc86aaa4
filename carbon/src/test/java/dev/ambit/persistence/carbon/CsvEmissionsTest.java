package dev.ambit.persistence.carbon;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.input.BadFile;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class CsvEmissionsTest {
    @Test
    void aFileInAnotherCodePageIsRefusedAndNotGarbled() {
        byte[] file = "kg_co2eq,to\n12,Plzeň\n".getBytes(Charset.forName("windows-1250"));

        assertThatThrownBy(() -> new CsvEmissions().read("trips.csv", file))
                .isInstanceOf(BadFile.class)
                .hasMessageContaining("save it as UTF-8")
                .hasMessageNotContaining("encoding=");
    }
}
