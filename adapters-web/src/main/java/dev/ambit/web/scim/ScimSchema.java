package dev.ambit.web.scim;

import com.unboundid.scim2.common.Path;
import com.unboundid.scim2.common.types.AttributeDefinition;
import com.unboundid.scim2.common.types.EnterpriseUserExtension;
import com.unboundid.scim2.common.types.GroupResource;
import com.unboundid.scim2.common.types.SchemaResource;
import com.unboundid.scim2.common.types.UserResource;
import com.unboundid.scim2.common.utils.SchemaUtils;
import dev.ambit.application.scim.ScimResource.Kind;
import java.beans.IntrospectionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of Users or of Groups. An extension counts as one complex attribute that is named by its URN, as it
 * is in a document.
 *
 * @param links the attribute that shows memberships, which are grants and no part of the document
 */
record ScimSchema(
        Kind kind,
        SchemaResource core,
        List<SchemaResource> extensions,
        String links,
        List<AttributeDefinition> attributes) {
    static final ScimSchema USER = of(Kind.USER, "groups", UserResource.class, EnterpriseUserExtension.class);
    static final ScimSchema GROUP = of(Kind.GROUP, "members", GroupResource.class);

    private static ScimSchema of(Kind kind, String links, Class<?>... classes) {
        List<SchemaResource> schemas =
                Arrays.stream(classes).map(ScimSchema::schemaOf).toList();
        List<SchemaResource> extensions = schemas.subList(1, schemas.size());
        List<AttributeDefinition> attributes = new ArrayList<>(SchemaUtils.COMMON_ATTRIBUTE_DEFINITIONS);
        attributes.addAll(schemas.get(0).getAttributes());
        extensions.forEach(extension -> attributes.add(new AttributeDefinition.Builder()
                .setName(extension.getId())
                .setType(AttributeDefinition.Type.COMPLEX)
                .addSubAttributes(extension.getAttributes().toArray(AttributeDefinition[]::new))
                .build()));
        return new ScimSchema(kind, schemas.get(0), extensions, links, List.copyOf(attributes));
    }

    private static SchemaResource schemaOf(Class<?> type) {
        try {
            return SchemaUtils.getSchema(type);
        } catch (IntrospectionException e) {
            throw new IllegalStateException("The SCIM schema of " + type + " cannot be read", e);
        }
    }

    String endpoint() {
        return "/" + kind.spelling() + "s";
    }

    Stream<SchemaResource> schemas() {
        return Stream.concat(Stream.of(core), extensions.stream());
    }

    /** The names that lead to the attribute in a document, spelt as the schema does where it has them. */
    List<String> steps(Path path) {
        List<String> steps = new ArrayList<>();
        if (path.getSchemaUrn() != null && !path.getSchemaUrn().equalsIgnoreCase(core.getId())) {
            steps.add(path.getSchemaUrn());
        }
        path.forEach(element -> steps.add(element.getAttribute()));
        for (int i = 0; i < steps.size(); i++) {
            AttributeDefinition known = definition(steps.subList(0, i + 1));
            steps.set(i, known == null ? steps.get(i) : known.getName());
        }
        return steps;
    }

    @Nullable
    AttributeDefinition definition(List<String> steps) {
        AttributeDefinition found = null;
        Collection<AttributeDefinition> among = attributes;
        for (String step : steps) {
            found = among.stream()
                    .filter(attribute -> attribute.getName().equalsIgnoreCase(step))
                    .findFirst()
                    .orElse(null);
            among = found == null || found.getSubAttributes() == null ? List.of() : found.getSubAttributes();
        }
        return found;
    }

    /** Whether a filter or a PATCH may name it. An extension that Ambit does not know may have any attribute. */
    boolean admits(List<String> steps) {
        return definition(steps) != null
                || (!steps.isEmpty() && SchemaUtils.isUrn(steps.get(0)) && definition(steps.subList(0, 1)) == null);
    }
}
