package dev.ambit.web.identity;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JWT's payload as it was sent, and the words for what is wrong with it. */
record Claims(Map<String, Object> sent) {
    private static final int LONGEST_SHOWN = 200;

    /**
     * A name such as {@code realm_access.roles} is a path, unless a claim has that very name. Any step may have dots of
     * its own, as a client id does; of several readings, the one with the shortest first step counts.
     */
    @Nullable
    Object get(String path) {
        return find(sent, path);
    }

    private static @Nullable Object find(Map<?, ?> claims, String name) {
        if (claims.containsKey(name)) {
            return claims.get(name);
        }
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            Object found = claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner
                    ? find(inner, name.substring(dot + 1))
                    : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** The texts of a list, or the one text. */
    List<String> texts(String path) {
        Object value = get(path);
        return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
    }

    /** Empty for what is not text that Ambit could store. */
    String prose(String name) {
        try {
            return sent.get(name) instanceof String text ? Text.prose("claim", text) : "";
        } catch (InvalidInput e) {
            return "";
        }
    }

    /**
     * How the issuer says that it left the claim out for size, if it does. It lists under {@code _claim_names} the claims
     * that it serves elsewhere (OpenID Connect Core 5.6.2). Entra ID does so for someone in too many groups, or says only
     * {@code hasgroups}.
     */
    Optional<String> leftOut(String path) {
        String sign = null;
        if (sent.get("_claim_names") instanceof Map<?, ?> elsewhere
                && elsewhere.keySet().stream().anyMatch(name -> (path + ".").startsWith(name + "."))) {
            sign = "_claim_names";
        } else if (path.equals("groups")
                && get(path) == null
                && has("hasgroups")
                && !Objects.equals(get("hasgroups"), false)) {
            sign = "hasgroups";
        }
        return Optional.ofNullable(sign)
                .map(by -> "its issuer left the claim out for size (" + by + "), and Ambit does not fetch it");
    }

    /** The claim which shows that this is no access token, if one does. Issuers share no mark of one. */
    Optional<String> signOfAnotherKind(boolean typedAsAccessToken) {
        // Cognito and Keycloak say what a token is for.
        if (has("token_use") && !"access".equals(get("token_use"))) {
            return Optional.of("token_use");
        }
        if (get("typ") instanceof String type && !type.equalsIgnoreCase("Bearer")) {
            return Optional.of("typ");
        }
        Optional<String> hash = Stream.of("at_hash", "c_hash").filter(this::has).findFirst();
        if (hash.isPresent() || typedAsAccessToken || has("token_use") || get("typ") instanceof String) {
            return hash;
        }
        if (has("nonce")) {
            return Optional.of("nonce");
        }
        // Entra ID's ID token may have the audience of its access token and no nonce, but names no scope and no client.
        return has("tid") && has("ver") && Stream.of("scp", "azp", "appid").noneMatch(this::has)
                ? Optional.of("scp")
                : Optional.empty();
    }

    boolean has(String path) {
        return get(path) != null;
    }

    String said(String path) {
        return said(path, get(path));
    }

    /** Anyone can send any value, so it is cut short and kept to the ASCII that is harmless in a header and a log. */
    static String said(String name, @Nullable Object value) {
        if (value == null) {
            return "it has no '" + name + "'";
        }
        String text = value.toString();
        String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return "its '" + name + "' is '" + shown.replaceAll("[^ -~]|[\"'\\\\<>]", "?") + "'";
    }
}
