package dev.ambit.domain.directory;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.ResourceType;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a grant is limited to besides its scope: one type or one resource, and values of resource attributes. */
public record Narrowing(
        @Nullable String resourceType, @Nullable String resourceId, Map<String, Entry> where) {
    public static final Narrowing NONE = new Narrowing(null, null, Map.of());

    /** How an entry of {@code where} matches. */
    public enum Mode {
        ALL,
        SELF,
        LITERAL;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Mode spelled(String spelling) {
            return Arrays.stream(values())
                    .filter(mode -> mode.spelling().equals(spelling))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInput("mode", Text.quote(spelling) + " is not all, self or literal"));
        }
    }

    /** One entry of {@code where}. Only a literal has a value, as JSON gives it. */
    public record Entry(Mode mode, @Nullable Object value) {
        public Entry {
            if ((mode == Mode.LITERAL) != (value != null)) {
                throw new InvalidInput(
                        "value", value == null ? "is required with mode literal" : "goes only with mode literal");
            }
            value = Attributes.of(Collections.singletonMap("value", value)).get("value");
        }

        /** Whether any record of the type could match this as the entry for the named attribute. */
        public boolean canMatch(String name, ResourceType type, Catalog catalog) {
            AttributeType declared = type.attributes().get(name);
            if (mode == Mode.ALL || declared == null) {
                return mode == Mode.ALL;
            }
            return value != null
                    ? declared.accepts(value)
                    : declared
                            == (name.equals(Term.Attribute.ID)
                                    ? AttributeType.STRING
                                    : catalog.attributes(Term.Source.SUBJECT).get(name));
        }
    }

    public Narrowing {
        if (resourceType != null) {
            Text.name("resource.type", resourceType);
        }
        if (resourceId != null) {
            Text.id("resource.id", resourceId);
            if (resourceType == null) {
                throw new InvalidInput("resource.type", "is required");
            }
        }
        where.keySet().forEach(name -> Text.id("where", name));
        where = where.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(where));
    }

    public static Narrowing of(@Nullable String resourceType, @Nullable String resourceId, Map<String, Entry> where) {
        return resourceType == null && resourceId == null && where.isEmpty()
                ? NONE
                : new Narrowing(resourceType, resourceId, where);
    }

    /**
     * With 12.0 as 12 where the attribute is an int, since some serialisers write every number so. This is for what
     * comes in: a stored 12.0 was meant for a double, and must not come to match an int too.
     */
    public Narrowing withWholeNumbers(Catalog catalog) {
        if (where.isEmpty()) {
            return this;
        }
        Map<String, Entry> read = new TreeMap<>(where);
        where.forEach((name, entry) -> {
            if (entry.value() instanceof Double number && Math.abs(number) < 0x1p53 && number == Math.rint(number)) {
                List<AttributeType> declared = catalog.types().stream()
                        .filter(type -> resourceType == null || type.name().equals(resourceType))
                        .map(type -> type.attributes().get(name))
                        .toList();
                if (declared.contains(AttributeType.INT) && !declared.contains(AttributeType.DOUBLE)) {
                    read.put(name, new Entry(Mode.LITERAL, number.longValue()));
                }
            }
        });
        return read.equals(where) ? this : of(resourceType, resourceId, read);
    }

    /** The entries as files, requests and rows all write them. */
    public Map<String, Object> whereAsJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        where.forEach((name, entry) -> json.put(
                name,
                entry.value() == null
                        ? Map.of("mode", entry.mode().spelling())
                        : Map.of("mode", entry.mode().spelling(), "value", entry.value())));
        return json;
    }

    /** Whether it leaves out anything at all. */
    public boolean narrows() {
        return resourceType != null
                || (!where.isEmpty() && where.values().stream().anyMatch(entry -> entry.mode() != Mode.ALL));
    }

    /** Whether it is limited to this one resource, by {@code resource.id} or by a literal for {@code id}. */
    public boolean names(String type, String id) {
        Entry literal = where.get(Term.Attribute.ID);
        return type.equals(resourceType)
                && id.equals(resourceId != null || literal == null ? resourceId : literal.value());
    }

    /** Whether every record that the other lets through passes this too, as far as their entries show. */
    public boolean encloses(Narrowing other) {
        return (resourceType == null || resourceType.equals(other.resourceType))
                && (resourceId == null || resourceId.equals(other.resourceId))
                && where.entrySet().stream()
                        .allMatch(entry -> entry.getValue().mode() == Mode.ALL
                                || entry.getValue().equals(other.where.get(entry.getKey())));
    }
}
