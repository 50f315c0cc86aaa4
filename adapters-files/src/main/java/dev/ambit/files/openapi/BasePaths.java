package dev.ambit.files.openapi;

import dev.ambit.domain.input.Text;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The part of a server's URL that comes before every path. */
final class BasePaths {
    private static final int MOST_URLS = 1000;
    private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");
    private static final Pattern ORIGIN = Pattern.compile("^(?:[^/]*:)?//[^/]*|^\\.(?=/|$)");

    private BasePaths() {}

    static List<String> ofServers(Node servers) {
        return servers.list("servers").stream()
                .flatMap(server -> urls(server).stream())
                .map(BasePaths::of)
                .distinct()
                .toList();
    }

    /** Empty, or with a slash at the start and none at the end. */
    static String of(String url) {
        String path = ORIGIN.matcher(url.strip()).replaceFirst("").replaceAll("^/|/$", "");
        return path.isEmpty() ? "" : "/" + path;
    }

    /** With every value of each variable's {@code enum}, or else its default. One with neither stays a parameter. */
    private static List<String> urls(Node server) {
        Optional<Node> url = DescriptionFiles.member(server, "url");
        if (url.isEmpty()) {
            server.at().report("a server needs a 'url'");
        }
        String written = url.flatMap(node -> node.text("url")).orElse("");
        List<String> urls = List.of(written);
        for (MatchResult variable : VARIABLE.matcher(written).results().toList()) {
            List<String> values = DescriptionFiles.member(server, "variables")
                    .flatMap(all -> DescriptionFiles.member(all, variable.group(1)))
                    .map(BasePaths::values)
                    .orElse(List.of());
            if ((long) urls.size() * values.size() > MOST_URLS) {
                throw server.at()
                        .fatal(Text.quote(written) + " stands for more than the limit of " + MOST_URLS + " URLs");
            }
            if (!values.isEmpty()) {
                urls = urls.stream()
                        .flatMap(so -> values.stream().map(value -> so.replace(variable.group(), value)))
                        .distinct()
                        .toList();
            }
        }
        return urls;
    }

    private static List<String> values(Node variable) {
        return DescriptionFiles.member(variable, "enum")
                .map(choices -> choices.list("enum"))
                .orElseGet(() ->
                        DescriptionFiles.member(variable, "default").stream().toList())
                .stream()
                .map(value -> value instanceof Scalar scalar ? scalar.text() : "")
                .toList();
    }
}
