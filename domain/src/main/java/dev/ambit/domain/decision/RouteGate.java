package dev.ambit.domain.decision;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.domain.policy.RouteRequirement;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may pass to a route of a guarded application, from what its URL tells. */
public final class RouteGate {
    /** Stands in the trail for a request that no entry covers. No policy defines it, so nobody holds it. */
    public static final Permission UNLISTED = new Permission("ambit.routes", "unlisted");

    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?");

    private final Plan plan;
    private final boolean partial;
    private final Resource named;
    private final @Nullable InvalidInput mistake;

    private RouteGate(Plan plan, boolean partial, Resource named, @Nullable InvalidInput mistake) {
        this.plan = plan;
        this.partial = partial;
        this.named = named;
        this.mistake = mistake;
    }

    /** Parameters that are not named like an attribute of the permission's type tell nothing. */
    public static RouteGate of(
            Pdp pdp, Principal principal, RouteRequirement.Guarded route, Map<String, String> parameters) {
        Plan plan = pdp.plan(principal, route.permission());
        try {
            return new RouteGate(plan, route.partial(), resource(plan.type(), parameters), null);
        } catch (InvalidInput e) {
            return new RouteGate(plan, route.partial(), Resource.ANY, e);
        }
    }

    /** The deny for a request that goes to no entry. */
    public static Decision unlisted(Pdp pdp, Principal principal, String why) {
        return pdp.plan(principal, UNLISTED).gate(Resource.ANY).decided(false, Reason.NO_ROUTE, why);
    }

    /** The id of the stored resource that {@link #decide} must be given; null if none could matter. */
    public @Nullable String storedId() {
        return !named.given().isEmpty() || plan.needsStored(named) ? named.id() : null;
    }

    /**
     * The client writes the URL, so it never overrides what is stored. The route must open on the stored record alone
     * and also with the parameters, since the application may act on either.
     */
    public Decision decide(@Nullable Attributes stored) {
        if (mistake != null) {
            return gate(named).decided(false, Reason.BAD_PARAMETER, "The parameter " + mistake.getMessage());
        }
        if (stored == null) {
            return gate(named);
        }
        Decision asStored = gate(new Resource(named.id(), Attributes.NONE, stored));
        if (named.given().asMap().keySet().stream().anyMatch(name -> contradicts(name, stored))) {
            return asStored.decided(false, Reason.CONTRADICTED, Reason.CONTRADICTED.sentence());
        }
        return asStored.permitted() ? gate(named.withStored(stored)) : asStored;
    }

    /** The deny for a stored resource that could not be read. */
    public Decision unreadable() {
        return gate(named).decided(false, Reason.UNREADABLE, Reason.UNREADABLE.sentence());
    }

    private Decision gate(Resource known) {
        return partial ? plan.gate(known) : plan.strictGate(known);
    }

    private boolean contradicts(String name, Attributes stored) {
        Object kept = stored.get(name);
        Object given = named.given().get(name);
        if (kept instanceof List<?> all && given instanceof List<?> one) {
            return !all.containsAll(one);
        }
        AttributeType type = Objects.requireNonNull(
                Objects.requireNonNull(plan.type()).attributes().get(name));
        return kept != null && !(type.accepts(kept) && type.read(name, kept).equals(given));
    }

    private static Resource resource(@Nullable ResourceType type, Map<String, String> parameters) {
        String id = parameters.get(Term.Attribute.ID);
        Resource resource = Resource.of(id == null ? null : Text.id(Term.Attribute.ID, id), Attributes.NONE);
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            String name = parameter.getKey();
            AttributeType declared = type == null ? null : type.attributes().get(name);
            if (declared != null && !name.equals(Term.Attribute.ID)) {
                resource = resource.with(name, canonical(name, declared, parameter.getValue()));
            }
        }
        return resource;
    }

    /** Only one spelling of each value passes, since applications disagree on what 010, 1e3 or TRUE mean. */
    private static Object canonical(String name, AttributeType type, String text) {
        Object value = switch (type) {
            case STRING -> text;
            case STRING_LIST -> List.of(text);
            case BOOL -> text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : null;
            case INT -> wholeNumber(text);
            case DOUBLE -> decimal(text);
            case TIMESTAMP -> {
                Instant instant = Timestamps.parse(name, text);
                yield instant.toString().equals(text) ? instant : null;
            }
        };
        if (value == null) {
            throw new InvalidInput(name, Text.quote(text) + " is not the canonical form of any " + type.spelling());
        }
        return type.read(name, value);
    }

    private static @Nullable Long wholeNumber(String text) {
        try {
            long value = Long.parseLong(text);
            return Long.toString(value).equals(text) ? value : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private static @Nullable Double decimal(String text) {
        if (!DECIMAL.matcher(text).matches()) {
            return null;
        }
        double value = Double.parseDouble(text);
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString().equals(text) ? value : null;
    }
}
