package dev.ambit.domain.carbon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.domain.input.InvalidInput;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmissionTest {
    @ParameterizedTest
    @ValueSource(strings = {"-0.1", "1e15", "1e-41", "1e999999999"})
    void anAmountThatIsNegativeOrPastTheLimitIsRefused(String amount) {
        assertThatThrownBy(() -> Emission.of(new BigDecimal(amount), null))
                .isInstanceOf(InvalidInput.class)
                .hasMessageStartingWith("kg_co2eq: ");
    }

    @Test
    void aChangeReplacesOnlyThePartsThatItGives() {
        Emission trip = Emission.of(BigDecimal.ONE, Map.of("to", "Bern"));

        assertThat(trip.with(BigDecimal.TEN, null)).isEqualTo(Emission.of(BigDecimal.TEN, Map.of("to", "Bern")));
        assertThat(trip.with(null, Map.of())).isEqualTo(Emission.of(BigDecimal.ONE, null));
    }
}
