package dev.ambit.web.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.unboundid.scim2.common.utils.SchemaUtils;
import dev.ambit.application.scim.ScimResource;
import dev.ambit.application.scim.ScimResource.Kind;
import dev.ambit.application.scim.ScimResource.Link;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.ScimErrors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes resources with the attributes that a request asks for. */
final class Answers {
    private final ScimSchema schema;
    private final String root;
    private final List<List<String>> only;
    private final List<List<String>> without;

    /** The root is the URL of {@code /scim/v2}; the names are separated by commas. */
    Answers(ScimSchema schema, String root, @Nullable String attributes, @Nullable String excluded) {
        this.schema = schema;
        this.root = root;
        this.only = paths(attributes);
        this.without = paths(excluded);
    }

    static Reply reply(int status, JsonNode body) {
        return new Reply(status, ScimErrors.MEDIA_TYPE, body, Map.of());
    }

    static Reply list(List<ObjectNode> resources, long total, long startIndex) {
        ObjectNode list = Documents.object();
        list.putArray("schemas").add("urn:ietf:params:scim:api:messages:2.0:ListResponse");
        list.put("totalResults", total).put("startIndex", startIndex).put("itemsPerPage", resources.size());
        list.putArray("Resources").addAll(resources);
        return reply(200, list);
    }

    boolean selects() {
        return !only.isEmpty();
    }

    boolean showsLinks() {
        return (only.isEmpty() || !under(only, schema.links()).isEmpty()) && !without.contains(List.of(schema.links()));
    }

    Reply one(int status, ScimResource resource) {
        Reply reply = reply(status, of(resource));
        return status == 201 ? reply.with("Location", location(resource.kind(), resource.id())) : reply;
    }

    ObjectNode of(ScimResource resource) {
        ObjectNode body = Documents.tree(resource.document());
        ArrayNode links = body.putArray(schema.links());
        for (Link link : resource.links()) {
            Kind kind = Objects.requireNonNull(link.kind());
            ObjectNode entry = links.addObject()
                    .put("value", link.id())
                    .put("$ref", location(kind, link.id()))
                    .put("type", resource.kind() == Kind.USER ? "direct" : kind.spelling());
            if (link.name() != null) {
                entry.put("display", link.name());
            }
        }
        body.putObject("meta")
                .put("resourceType", resource.kind().spelling())
                .put("created", resource.created().toString())
                .put("lastModified", resource.modified().toString())
                .put("location", location(resource.kind(), resource.id()));
        if (!only.isEmpty()) {
            select(body, only, true);
        }
        select(body, without, false);
        ObjectNode answer = Documents.object();
        ArrayNode schemas = answer.putArray("schemas").add(schema.core().getId());
        body.forEachEntry((name, value) -> {
            if (SchemaUtils.isUrn(name) && value.isObject()) {
                schemas.add(name);
            }
        });
        return answer.put("id", resource.id()).setAll(body);
    }

    private String location(Kind kind, String id) {
        return root + "/" + kind.spelling() + "s/" + Reply.segment(id);
    }

    private List<List<String>> paths(@Nullable String names) {
        return Arrays.stream(Objects.toString(names, "").split(",", -1))
                .map(name -> schema.steps(Filters.path(schema, name.strip())))
                .filter(steps -> !steps.isEmpty())
                .distinct()
                .toList();
    }

    /** Keeps only what the paths lead to, or drops just that. */
    private static void select(JsonNode node, List<List<String>> paths, boolean keep) {
        if (node instanceof ObjectNode object) {
            for (String name : object.propertyStream().map(Map.Entry::getKey).toList()) {
                List<List<String>> rest = under(paths, name);
                boolean whole = rest.contains(List.<String>of());
                if (keep ? rest.isEmpty() : whole) {
                    object.remove(name);
                } else if (!whole && !rest.isEmpty()) {
                    select(object.path(name), rest, keep);
                }
            }
        } else {
            node.forEach(entry -> select(entry, paths, keep));
        }
    }

    private static List<List<String>> under(List<List<String>> paths, String name) {
        return paths.stream()
                .filter(path -> path.get(0).equalsIgnoreCase(name))
                .map(path -> path.subList(1, path.size()))
                .toList();
    }
}
