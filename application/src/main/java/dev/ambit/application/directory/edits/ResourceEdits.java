package dev.ambit.application.directory.edits;

import dev.ambit.application.access.Authority;
import dev.ambit.application.directory.References;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Draft;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.AdminResources;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.ResourceType;
import org.jspecify.annotations.Nullable;

/** Stores resources in a draft. */
@Internal
public record ResourceEdits(Draft draft, Authority authority) {
    public void put(@Nullable StoredResource before, StoredResource resource, String reason) {
        authority.require(BuiltIns.EDIT_RESOURCES, AdminResources.of(resource.key()));
        ResourceType type =
                References.type(draft.policy().catalog(), "type", resource.key().type());
        if (type.isBuiltIn()) {
            throw Refused.unprocessable("type: " + type.name() + " is built in, and its resources cannot be stored");
        }
        References.checkTypes(resource.attributes(), type.attributes());
        Object id = resource.attributes().get(Term.Attribute.ID);
        if (id != null && !id.equals(resource.key().id())) {
            throw new InvalidInput("attributes.id", "differs from the resource's id");
        }
        if (!resource.equals(before)) {
            draft.change(before, resource, reason);
        }
    }
}
