package dev.ambit.domain.carbon;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** Sums of entries by module, in kilograms of CO2 equivalent. */
public record Totals(Map<CarbonModule, BigDecimal> byModule) {
    public static final Totals NONE = new Totals(Map.of());

    public Totals {
        byModule = Map.copyOf(byModule);
    }

    public BigDecimal of(CarbonModule module) {
        return byModule.getOrDefault(module, BigDecimal.ZERO);
    }

    public BigDecimal total() {
        return byModule.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public Totals plus(Totals other) {
        Map<CarbonModule, BigDecimal> sums = new HashMap<>(byModule);
        other.byModule.forEach((module, amount) -> sums.merge(module, amount, BigDecimal::add));
        return new Totals(sums);
    }
}
