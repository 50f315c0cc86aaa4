package dev.ambit.application.scim;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Subject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a User's attributes mean for its subject. What the provider has never sent stays as others set it. */
record UserMapping(Map<String, Object> before, Map<String, Object> after) {
    private static final Set<String> CORE = Set.of(
            "externalId",
            "userName",
            "name",
            "displayName",
            "nickName",
            "profileUrl",
            "title",
            "userType",
            "preferredLanguage",
            "locale",
            "timezone",
            "emails",
            "phoneNumbers",
            "ims",
            "photos",
            "addresses",
            "entitlements",
            "roles",
            "x509Certificates");
    private static final Set<String> ENTERPRISE =
            Set.of("employeeNumber", "costCenter", "organization", "division", "department", "manager");

    /**
     * @param restoring whether to set also the attributes that are sent as they were. For a delegate that would be
     *     refused, and with it the offboarding that the same request may hold.
     */
    Subject applyTo(Subject subject, Map<String, AttributeType> declared, boolean restoring) {
        Map<String, @Nullable Object> attributes =
                new LinkedHashMap<>(subject.attributes().asMap());
        declared.forEach((name, type) -> {
            Object sent = attribute(after, name);
            boolean changed = !Objects.equals(sent, attribute(before, name));
            Object value = sent == null ? null : converted(sent, type);
            if (value != null && (changed || (restoring && type.accepts(value)))) {
                attributes.put(name, value);
            } else if (changed) {
                attributes.remove(name);
            }
        });
        return new Subject(
                subject.id(),
                subject.type(),
                sentOr(subject.name(), UserMapping::name),
                sentOr(subject.email(), user -> text(single(user.get("emails")))),
                after.get(ScimResource.ACTIVE) instanceof Boolean active ? active : subject.active(),
                Attributes.of(attributes),
                subject.home(),
                subject.source());
    }

    private String sentOr(String stored, Function<Map<String, Object>, String> field) {
        return field.apply(before).isEmpty() && field.apply(after).isEmpty() ? stored : field.apply(after);
    }

    private static String name(Map<String, Object> user) {
        Map<?, ?> name = user.get("name") instanceof Map<?, ?> parts ? parts : Map.of();
        return Stream.of(
                        text(user.get(ScimResource.DISPLAY_NAME)),
                        text(name.get("formatted")),
                        (text(name.get("givenName")) + " " + text(name.get("familyName"))).strip())
                .filter(Predicate.not(String::isBlank))
                .findFirst()
                .orElse("");
    }

    /** A document keeps names that no schema has, and those set nothing. */
    private static @Nullable Object attribute(Map<String, Object> user, String name) {
        if (ENTERPRISE.contains(name)) {
            return user.get(ScimResource.ENTERPRISE) instanceof Map<?, ?> enterprise ? enterprise.get(name) : null;
        }
        return CORE.contains(name) ? user.get(name) : null;
    }

    /** SCIM's values are texts. One that is not of the declared type is left as it is, for the edit to refuse. */
    private static @Nullable Object converted(Object sent, AttributeType type) {
        if (type == AttributeType.STRING_LIST) {
            return (sent instanceof List<?> list ? list : List.of(sent))
                    .stream().map(UserMapping::single).filter(Objects::nonNull).toList();
        }
        Object value = single(sent);
        if (!(value instanceof String text) || type == AttributeType.STRING) {
            return value;
        }
        if (type == AttributeType.INT && text.matches("-?\\d{1,18}")) {
            return Long.valueOf(text);
        }
        if (type == AttributeType.DOUBLE && text.matches("-?\\d{1,18}(\\.\\d{1,18})?")) {
            return Double.valueOf(text);
        }
        if (type == AttributeType.BOOL && text.matches("(?i)true|false")) {
            return Boolean.valueOf(text);
        }
        return text.isEmpty() ? null : text;
    }

    /** Of a list the primary entry, else that for work, else the first; of an entry its value. */
    private static @Nullable Object single(@Nullable Object sent) {
        if (sent instanceof List<?> list) {
            return single(list.stream()
                    .min(Comparator.comparingInt(UserMapping::rank))
                    .orElse(null));
        }
        return sent instanceof Map<?, ?> entry ? entry.get(entry.containsKey("value") ? "value" : "formatted") : sent;
    }

    private static int rank(Object entry) {
        Map<?, ?> parts = entry instanceof Map<?, ?> map ? map : Map.of();
        return parts.get("primary") instanceof Boolean primary && primary
                ? 0
                : text(parts.get("type")).equalsIgnoreCase("work") ? 1 : 2;
    }

    private static String text(@Nullable Object value) {
        return value instanceof String text ? text : "";
    }
}
