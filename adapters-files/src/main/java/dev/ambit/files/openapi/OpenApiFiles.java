package dev.ambit.files.openapi;

import dev.ambit.application.input.BadFile;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.route.Coverage;
import dev.ambit.domain.route.RoutePattern;
import dev.ambit.persistence.document.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists the operations of an OpenAPI 3 description. Webhooks and callbacks are left out: the application sends those. */
public final class OpenApiFiles {
    private static final Set<String> METHODS =
            Set.of("get", "head", "post", "put", "patch", "delete", "options", "trace", "query");
    private static final Set<String> OTHER_KEYS = Set.of("summary", "description", "servers", "parameters");
    private static final Set<String> MORE_OPERATIONS = Set.of("additionalOperations", "x-oai-additionalOperations");

    /** What a gateway's {@code x-amazon-apigateway-any-method} stands for. {@code HEAD} goes with {@code GET}. */
    private static final List<String> ANY_METHOD = List.of("GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    private final DescriptionFiles references;
    private final List<String> chosenBases;
    private final Map<String, Coverage.Operation> found = new LinkedHashMap<>();

    private OpenApiFiles(DescriptionFiles references, List<String> chosenBases) {
        this.references = references;
        this.chosenBases = chosenBases;
    }

    /**
     * Gives each operation once under each base path of its servers, or throws {@link BadFile}.
     *
     * @param basePaths if there are any, they stand in for the file's servers
     * @param texts reads the file, and those that it refers to
     */
    public static List<Coverage.Operation> operations(Path file, List<String> basePaths, Function<Path, String> texts) {
        DescriptionFiles references = new DescriptionFiles(texts);
        OpenApiFiles reader = new OpenApiFiles(
                references, basePaths.stream().map(BasePaths::of).toList());
        reader.document(file, references.root(file));
        references.throwIfMistaken();
        return List.copyOf(reader.found.values());
    }

    private void document(Path file, Node root) {
        Optional<Node> version = DescriptionFiles.member(root, "openapi");
        if (!version.map(node -> String.valueOf(node.value()).matches("3(\\..*)?"))
                .orElse(false)) {
            throw version.orElse(root)
                    .at()
                    .fatal(
                            DescriptionFiles.member(root, "swagger").isPresent()
                                    ? "this is Swagger 2; convert it to OpenAPI 3"
                                    : "this is not OpenAPI 3, which is YAML, or JSON without comments, with a key such as 'openapi: 3.1.0'");
        }
        List<String> bases = bases(DescriptionFiles.member(root, "servers"), List.of(""));
        Stream.of("paths", "x-ms-paths")
                .flatMap(key -> DescriptionFiles.member(root, key).stream())
                .flatMap(paths -> paths.members("paths").stream())
                .filter(path -> !path.name().startsWith("x-"))
                .forEach(path -> pathItem(path, references.resolved(file, path.value()), bases));
    }

    private void pathItem(Node.Member path, Map<String, Node.Member> item, List<String> inherited) {
        if (!path.name().startsWith("/")) {
            path.key().at().report("the path " + Text.quote(path.name()) + " must start with '/'");
            return;
        }
        List<String> bases = bases(Optional.ofNullable(item.get("servers")).map(Node.Member::value), inherited);
        List<Map.Entry<String, Node>> operations = new ArrayList<>();
        for (Node.Member member : item.values()) {
            String key = member.name();
            if (METHODS.contains(key.toLowerCase(Locale.ROOT))) {
                operations.add(Map.entry(key, member.value()));
            } else if (MORE_OPERATIONS.contains(key)) {
                member.value().members(key).forEach(more -> operations.add(Map.entry(more.name(), more.value())));
            } else if (key.matches("x-.*any-method")) {
                ANY_METHOD.stream()
                        .filter(method -> item.keySet().stream().noneMatch(method::equalsIgnoreCase))
                        .forEach(method -> operations.add(Map.entry(method, member.value())));
            } else if (!OTHER_KEYS.contains(key) && !key.startsWith("x-")) {
                // It may be a misspelt method, whose operation would pass unseen.
                member.key().at().report(Text.quote(key) + " is neither a method nor another key of a path item");
            }
        }
        // Some descriptions tell operations apart by a query or a fragment, which no route reads.
        String bare = path.name().split("[?#]", 2)[0];
        // Amazon's name for the route that takes whatever no other does.
        String matched = bare.equals("/$default") ? "/{proxy+}" : bare;
        for (Map.Entry<String, Node> operation : operations) {
            String method = operation.getKey().toUpperCase(Locale.ROOT);
            for (String base : bases(DescriptionFiles.member(operation.getValue(), "servers"), bases)) {
                String written = method + " " + base + bare;
                path.key()
                        .at()
                        .attempt(() -> RoutePattern.ofOperation(method, base + matched))
                        .ifPresent(pattern -> found.put(written, new Coverage.Operation(written, pattern)));
            }
        }
    }

    private List<String> bases(Optional<Node> servers, List<String> inherited) {
        if (!chosenBases.isEmpty()) {
            return chosenBases;
        }
        List<String> own = servers.map(BasePaths::ofServers).orElse(List.of());
        return own.isEmpty() ? inherited : own;
    }
}
