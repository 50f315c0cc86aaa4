package dev.ambit.web.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.application.access.Caller;
import dev.ambit.application.input.Counted;
import dev.ambit.application.scim.MemberChanges;
import dev.ambit.application.scim.ScimFilter;
import dev.ambit.application.scim.ScimGroups;
import dev.ambit.application.scim.ScimReads;
import dev.ambit.application.scim.ScimResource;
import dev.ambit.application.scim.ScimResource.Kind;
import dev.ambit.application.scim.ScimUsers;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import dev.ambit.web.http.ScimErrors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of Users and Groups. */
@Internal
public final class ScimRoutes implements Routes {
    static final int MOST_RESULTS = 1000;
    static final Route.Body ANSWER = Route.Body.of(ScimErrors.MEDIA_TYPE);

    private static final int USUAL_RESULTS = 100;
    private static final int GROUP_BODY_LIMIT = 16 << 20;
    private static final String SEARCH = "urn:ietf:params:scim:api:messages:2.0:SearchRequest";
    private static final String ATTRIBUTES = "attributes";
    private static final String EXCLUDED = "excludedAttributes";
    private static final String PATCH_EXAMPLE =
            "'Operations': [{'op': 'replace', 'path': 'displayName', 'value': 'Renamed'}]";

    private final ScimReads reads;
    private final ScimUsers users;
    private final ScimGroups groups;
    private final @Nullable String publicUrl;

    /** The public URL is null where clients reach Ambit directly. */
    public ScimRoutes(ScimReads reads, ScimUsers users, ScimGroups groups, @Nullable String publicUrl) {
        this.reads = reads;
        this.users = users;
        this.groups = groups;
        this.publicUrl = publicUrl;
    }

    @Override
    public List<Route> routes() {
        return Stream.of(routesOf(ScimSchema.USER), routesOf(ScimSchema.GROUP), new DiscoveryRoutes(this::root).all())
                .flatMap(List::stream)
                .toList();
    }

    static Route.Builder forEntra(Route.Builder route) {
        return route.query("aadOptscim062020", String.class, "Ignored; it is part of some tenant URLs in Entra ID");
    }

    /** What RFC 7644 lets any list be asked. */
    static Route.Builder listing(Route.Builder route) {
        return route.query("filter", String.class, "An RFC 7644 filter")
                .query("startIndex", Integer.class, "Where the page starts, from 1")
                .query(
                        "count",
                        Integer.class,
                        "How many, at most " + MOST_RESULTS + "; " + USUAL_RESULTS + " if not given")
                .query("sortBy", String.class, "Ignored; lists are in the order of creation")
                .query("sortOrder", String.class, "Ignored");
    }

    static Route.Builder answering(Route.Builder route, Integer... statuses) {
        return forEntra(route)
                .query(ATTRIBUTES, String.class, "Only these attributes, separated by commas")
                .query(EXCLUDED, String.class, "Not these attributes, separated by commas")
                .answers(ANSWER, statuses);
    }

    private List<Route> routesOf(ScimSchema schema) {
        Kind kind = schema.kind();
        boolean user = kind == Kind.USER;
        String name = kind.spelling();
        String all = ScimErrors.ROOT + schema.endpoint();
        String one = all + "/{id}";
        String example = user ? "'userName': 'sample@example.org', 'externalId': '701984'" : "'displayName': 'Sample'";
        int limit = user ? Route.DEFAULT_BODY_LIMIT : GROUP_BODY_LIMIT;
        return List.of(
                listing(answering(Route.get(all, "The " + name + "s that the caller may see"), 200))
                        .needs(kind.view())
                        .to(request -> list(schema, request, request::query)),
                taking(
                                answering(Route.question(all + "/.search", "The same list, asked for in a body"), 200),
                                SEARCH,
                                "'count': 10",
                                Route.DEFAULT_BODY_LIMIT)
                        .needs(kind.view())
                        .to(request -> search(schema, request)),
                answering(Route.get(one, "One " + name), 200).needs(kind.view()).to(request -> get(schema, request)),
                taking(
                                answering(Route.post(all, "Create a " + name), 201),
                                schema.core().getId(),
                                example,
                                limit)
                        .needs(kind.edit())
                        .to(request -> save(schema, request, null)),
                taking(
                                answering(Route.put(one, "Replace a " + name), 200),
                                schema.core().getId(),
                                example,
                                limit)
                        .needs(kind.edit())
                        .to(request -> save(schema, request, request.path("id"))),
                taking(answering(Route.patch(one, "Change a " + name), 200, 204), Patch.SCHEMA, PATCH_EXAMPLE, limit)
                        .needsAnyOf(user ? List.of(kind.edit()) : List.of(kind.edit(), BuiltIns.EDIT_GRANTS))
                        .to(request -> patch(schema, request)),
                forEntra(Route.delete(
                                one,
                                user
                                        ? "Deactivate a User's subject, and revoke its grants and tokens"
                                        : "Delete a Group"))
                        .needs(kind.edit())
                        .to(request -> delete(kind, request)));
    }

    private static Route.Builder taking(Route.Builder route, String schema, String example, int limit) {
        return route.accepts(Route.Body.of(ScimErrors.MEDIA_TYPE, Reply.JSON), limit)
                .example(
                        ScimErrors.MEDIA_TYPE, ("{'schemas': ['" + schema + "'], " + example + "}").replace('\'', '"'));
    }

    private Reply search(ScimSchema schema, Request request) {
        ObjectNode body = Documents.body(request, SEARCH);
        return list(
                schema,
                request,
                name -> body.path(name).isArray()
                        ? body.path(name).valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
                        : body.path(name).asText(request.query(name)));
    }

    private Reply list(ScimSchema schema, Request request, Function<String, @Nullable String> parameter) {
        Answers answers = new Answers(schema, root(request), parameter.apply(ATTRIBUTES), parameter.apply(EXCLUDED));
        String filter = parameter.apply("filter");
        long start = Math.max(1, number("startIndex", parameter, 1));
        Counted<ScimResource> found = reads.list(
                request.caller(),
                schema.kind(),
                filter == null ? ScimFilter.EVERYTHING : Filters.filter(schema, filter),
                start - 1,
                (int) Math.max(0, Math.min(MOST_RESULTS, number("count", parameter, USUAL_RESULTS))),
                answers.showsLinks());
        return Answers.list(found.page().items().stream().map(answers::of).toList(), found.count(), start);
    }

    private static long number(String name, Function<String, @Nullable String> parameter, long usual) {
        String given = parameter.apply(name);
        if (given != null && !given.matches("-?\\d{1,18}")) {
            throw new InvalidInput(name, "must be a whole number");
        }
        return given == null ? usual : Long.parseLong(given);
    }

    private Reply get(ScimSchema schema, Request request) {
        Answers answers = answers(schema, request);
        return answers.one(200, reads.get(request.caller(), schema.kind(), request.path("id"), answers.showsLinks()));
    }

    /** With no id it creates. */
    private Reply save(ScimSchema schema, Request request, @Nullable String id) {
        Answers answers = answers(schema, request);
        Caller caller = request.caller();
        ObjectNode body = Documents.body(request, schema.core().getId());
        Map<String, Object> document = Documents.stored(schema, body);
        if (schema.kind() == Kind.USER) {
            return id == null
                    ? answers.one(201, users.create(caller, document))
                    : answers.one(200, users.replace(caller, id, document));
        }
        MemberChanges members = new MemberChanges();
        members.removeIf(member -> true);
        Documents.members(body.path(schema.links())).forEach(members::add);
        return id == null
                ? answers.one(201, groups.create(caller, document, members))
                : answers.one(200, groups.replace(caller, id, document, members));
    }

    /** A Group is answered only if attributes are asked for, since it would cost all its members. */
    private Reply patch(ScimSchema schema, Request request) {
        Answers answers = answers(schema, request);
        String id = request.path("id");
        Patch patch = new Patch(schema, id, Documents.body(request, Patch.SCHEMA));
        Optional<ScimResource> changed = schema.kind() == Kind.USER
                ? users.patch(request.caller(), id, patch::applyTo)
                : groups.patch(
                                request.caller(),
                                id,
                                patch::applyTo,
                                patch.members(),
                                answers.selects() && answers.showsLinks())
                        .filter(group -> answers.selects());
        return changed.map(resource -> answers.one(200, resource)).orElseGet(Reply::noContent);
    }

    private Reply delete(Kind kind, Request request) {
        if (kind == Kind.USER) {
            users.delete(request.caller(), request.path("id"), request.reason(null));
        } else {
            groups.delete(request.caller(), request.path("id"), request.reason(null));
        }
        return Reply.noContent();
    }

    private Answers answers(ScimSchema schema, Request request) {
        return new Answers(schema, root(request), request.query(ATTRIBUTES), request.query(EXCLUDED));
    }

    private String root(Request request) {
        return (publicUrl != null ? publicUrl : request.origin()) + ScimErrors.ROOT;
    }
}
