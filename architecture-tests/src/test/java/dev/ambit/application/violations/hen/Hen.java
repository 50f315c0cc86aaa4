package dev.ambit.application.violations.hen;

import dev.ambit.application.violations.egg.Egg;

/** Half of a cycle between two packages, made on purpose. */
public record Hen(Egg origin) {}
