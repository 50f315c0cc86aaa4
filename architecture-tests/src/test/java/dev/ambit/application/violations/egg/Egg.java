package dev.ambit.application.violations.egg;

import dev.ambit.application.violations.hen.Hen;

/** Half of a cycle between two packages, made on purpose. */
public record Egg(Hen origin) {}
