package dev.ambit.files.directory;

import dev.ambit.domain.condition.Term;
import dev.ambit.domain.policy.Catalog;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a CSV file may hold, and the columns of each kind as {@link Sheet#normalise} spells them. */
enum CsvKind {
    SCOPES(List.of("id", "type"), List.of("name", "parent", "aliases", "subject_ids", "default_role")),
    SUBJECTS(List.of("id"), List.of("type", "name", "email", "active", "home")),
    GRANTS(
            List.of("role"),
            List.of(
                    "subject",
                    "group",
                    "holders.role",
                    "holders.scope",
                    "holders.below",
                    "holders.everyone",
                    "scope",
                    "starts_at",
                    "expires_at",
                    "resource.type",
                    "resource.id",
                    "reason")),
    ROLES(
            List.of("name"),
            List.of(
                    "scope",
                    "description",
                    "at",
                    "includes",
                    "hides",
                    "permissions",
                    "except",
                    "reach",
                    "own",
                    "when")),
    RESOURCES(List.of("type", "id"), List.of());

    static final String ATTRIBUTE = "attributes.";
    static final String WHERE = "where.";

    /** Columns that came after the first release. A declared attribute of the same name keeps its column. */
    private static final Set<String> LATER = Set.of("aliases", "subject_ids", "default_role", "home");

    /** A file of grants needs one of these. */
    static final List<String> RECEIVERS = List.of("subject", "group", "holders.role", "holders.everyone");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> required;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> optional;

    CsvKind(List<String> required, List<String> optional) {
        this.required = required;
        this.optional = optional;
    }

    /** The key of the same entries in JSON and YAML. */
    String section() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> required() {
        return required;
    }

    /** The field that each accepted header stands for, such as {@code attributes.ownerID} for {@code ownerID}. */
    Map<String, String> fieldsByHeader(Catalog catalog) {
        Map<String, String> fields = new LinkedHashMap<>();
        Stream.concat(required.stream(), optional.stream()).forEach(field -> fields.put(field, field));
        if (this == GRANTS || this == RESOURCES) {
            for (String part : List.of("type", "id")) {
                String field = this == GRANTS ? "resource." + part : part;
                fields.put("resource." + part, field);
                fields.put("resource_" + part, field);
            }
        }
        if (this == GRANTS) {
            List.of("role", "scope", "below", "everyone")
                    .forEach(part -> fields.put("holders_" + part, "holders." + part));
            catalog.attributes(Term.Source.GRANT).keySet().forEach(attribute -> {
                fields.put(ATTRIBUTE + attribute, ATTRIBUTE + attribute);
                fields.putIfAbsent(attribute, ATTRIBUTE + attribute);
            });
        }
        for (String attribute : attributes(catalog)) {
            String field = (this == GRANTS ? WHERE : ATTRIBUTE) + attribute;
            fields.put(field, field);
            if (this != GRANTS && LATER.contains(attribute)) {
                fields.put(attribute, field);
            } else if (this != GRANTS) {
                fields.putIfAbsent(attribute, field);
            }
        }
        return fields;
    }

    private Collection<String> attributes(Catalog catalog) {
        return switch (this) {
            case SCOPES -> catalog.attributes(Term.Source.SCOPE).keySet();
            case SUBJECTS -> catalog.attributes(Term.Source.SUBJECT).keySet();
            case ROLES -> List.of();
            case GRANTS, RESOURCES ->
                catalog.types().stream()
                        .filter(type -> this == GRANTS || !type.isBuiltIn())
                        .flatMap(type -> type.attributes().keySet().stream())
                        .filter(name -> this == GRANTS || !name.equals(Term.Attribute.ID))
                        .toList();
        };
    }
}
