package dev.ambit.application.directory;

/** A custom role that someone asks for. */
public record NewRole(CustomRole.Key key, RoleDefinition definition) {}
