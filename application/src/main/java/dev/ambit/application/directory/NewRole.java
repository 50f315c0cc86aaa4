package dev.ambit.application.directory;

import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.policy.RoleDefinition;

/** A custom role that someone asks for. */
public record NewRole(CustomRole.Key key, RoleDefinition definition) {}
