package dev.ambit.persistence.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.persistence.embedded.DatabaseUnavailable;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A database's URL, as JDBC or as libpq spells it, taken apart.
 *
 * @param location a JDBC URL that holds no secret
 * @param query what follows the location for the driver, secrets and all
 * @param parameters decoded, and under the names that the JDBC driver knows
 */
record DatabaseUrl(String location, String query, Map<String, String> parameters) {
    static final String EXPECTED = "must look like postgres://USER:PASSWORD@HOST:5432/NAME, with a / in the password"
            + " written %2F, or like jdbc:postgresql://HOST:5432/NAME?user=USER&password=PASSWORD";

    private static final String JDBC = "jdbc:postgresql:";

    /** An {@code @} after {@code ?name=} is in a parameter, and ends no user name. */
    private static final Pattern WITH_USER = Pattern.compile("[^/?]*//(?![^/@]*\\?\\w+=)[^/]*@");

    private static final Pattern URI = Pattern.compile("(?s)(?:jdbc:postgresql|postgres(?:ql)?)://"
            + "(?:(?![^/@]*\\?\\w+=)(?<user>[^:/]*?)(?::(?<password>[^/]*?))?@(?=[^@/?]*(?:[/?]|$)))?"
            + "(?<hosts>[^/?@]*)(?:/(?<name>[^/?]*))?(?:\\?(?<query>.*))?");

    private static final Pattern HOST = Pattern.compile("(?:\\[[\\w:.%]+]|[\\w.-]*)(?::\\d{1,5})?");
    private static final Pattern SEARCH_PATH = Pattern.compile("search[_-]path=(\\S+)");
    private static final Map<String, String> LIBPQ_NAMES = Map.of(
            "application_name", "ApplicationName",
            "channel_binding", "channelBinding",
            "connect_timeout", "connectTimeout",
            "gssencmode", "gssEncMode",
            "require_auth", "requireAuth",
            "sslnegotiation", "sslNegotiation");

    /** Throws {@link DatabaseUnavailable}, which quotes nothing: in a malformed URL any part may be the password. */
    static DatabaseUrl parse(String url) {
        boolean jdbc = url.startsWith(JDBC);
        if (jdbc && !WITH_USER.matcher(url).lookingAt()) {
            String[] parts = url.split("\\?", 2);
            String query = parts.length < 2 ? "" : parts[1];
            return new DatabaseUrl(parts[0], query, parametersOf(query, true));
        }
        Matcher uri = URI.matcher(url);
        if (!uri.matches()) {
            throw malformed();
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String part : new String[] {"user", "password"}) {
            Optional.ofNullable(uri.group(part))
                    .filter(value -> !value.isEmpty())
                    .ifPresent(value -> parameters.put(part, decoded(value)));
        }
        parametersOf(uri.group("query"), jdbc)
                .forEach((name, value) -> parameters.put(LIBPQ_NAMES.getOrDefault(name, name), value));
        if (parameters.remove("sslrootcert", "system")) {
            parameters.put("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
            parameters.put("sslmode", "verify-full");
        }
        String written = Objects.toString(uri.group("name"), "");
        String name = Objects.toString(parameters.remove("dbname"), decoded(written));
        String hosts = Objects.toString(parameters.remove("host"), uri.group("hosts"));
        String port = parameters.remove("port");
        StringBuilder location = new StringBuilder(JDBC + "//");
        for (String host : hosts.split(",", -1)) {
            String address = port == null ? host : host.replaceFirst(":\\d+$", "") + ":" + port;
            // An @ in the name is the rest of a password whose slash was not encoded.
            if (host.isEmpty() || !HOST.matcher(address).matches() || written.contains("@")) {
                throw malformed();
            }
            location.append(address).append(',');
        }
        location.setCharAt(location.length() - 1, '/');
        String query = parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        return new DatabaseUrl(location + URLEncoder.encode(name, UTF_8), query, parameters);
    }

    /**
     * Asks for the primary whatever the URL said, since the last value counts. A standby may lack a revocation, and a
     * node would take its state for the latest.
     */
    String forDriver() {
        return location + "?" + query + (query.isEmpty() ? "" : "&") + "targetServerType=primary";
    }

    /** The first schema that the URL names, in the words of the driver, of libpq or of an ORM. */
    Optional<String> schema() {
        Matcher option = SEARCH_PATH.matcher(parameters.getOrDefault("options", ""));
        return Stream.of(
                        parameters.get("currentSchema"),
                        parameters.get("schema"),
                        parameters.get("search_path"),
                        option.find() ? option.group(1) : null)
                .filter(path -> path != null && !path.isBlank())
                .map(path -> path.split(",", 2)[0].strip().replace("\"", ""))
                .findFirst();
    }

    /** To the JDBC driver a plus is a space, and to libpq a plus. */
    private static Map<String, String> parametersOf(@Nullable String query, boolean jdbc) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String parameter : query == null ? new String[0] : query.split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            if (!parts[0].isEmpty()) {
                String value = parts.length < 2 ? "" : parts[1];
                parameters.put(parts[0], decoded(jdbc ? value.replace('+', ' ') : value));
            }
        }
        return parameters;
    }

    /** A percent sign that starts no escape stands for itself, as in a password that nobody encoded. */
    private static String decoded(String part) {
        return URLDecoder.decode(part.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    private static DatabaseUnavailable malformed() {
        return new DatabaseUnavailable("The database URL " + EXPECTED);
    }

    @Override
    public String toString() {
        return location.replaceFirst(";.*", "").replaceFirst("//.*@", "//");
    }
}
