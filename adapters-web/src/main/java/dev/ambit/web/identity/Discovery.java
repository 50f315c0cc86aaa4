package dev.ambit.web.identity;

import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.KeyOperation;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.ResourceRetriever;
import dev.ambit.domain.input.Text;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What an issuer publishes: its signing keys, and the endpoints of a sign-in if it offers one. */
record Discovery(
        List<JWK> keys,
        @Nullable String authorizationEndpoint,
        @Nullable String tokenEndpoint,
        @Nullable String endSessionEndpoint) {
    private static final Logger LOG = LoggerFactory.getLogger(Discovery.class);
    private static final int TIMEOUT_MILLIS = 3000;
    private static final int MOST_BYTES = 1 << 20;
    private static final int LEAST_RSA_BITS = 2048;
    private static final ResourceRetriever HTTP =
            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MOST_BYTES);

    static Discovery fetch(String issuer) throws IOException, ParseException {
        Map<String, Object> document = json(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration");
        if (!issuer.equals(document.get("issuer"))) {
            throw new IOException("its discovery document names another issuer, "
                    + Text.quote(String.valueOf(document.get("issuer"))));
        }
        String keySet = endpoint(document, "jwks_uri", issuer);
        if (keySet == null) {
            throw new IOException("its discovery document has no usable jwks_uri");
        }
        return new Discovery(
                keys(json(keySet)),
                endpoint(document, "authorization_endpoint", issuer),
                endpoint(document, "token_endpoint", issuer),
                endpoint(document, "end_session_endpoint", issuer));
    }

    private static Map<String, Object> json(String url) throws IOException, ParseException {
        return JSONObjectUtils.parse(
                HTTP.retrieveResource(URI.create(url).toURL()).getContent());
    }

    /** An issuer that is reached over TLS is not left for an endpoint that is not. */
    private static @Nullable String endpoint(Map<String, Object> document, String name, String issuer) {
        String scheme = issuer.startsWith("https:") ? "https" : "https?";
        return document.get(name) instanceof String url && url.matches(scheme + "://[\\w.:\\[\\]-]+([/?][!-~]*)?")
                ? url
                : null;
    }

    /** One key that cannot be read must not lock out the holders of all the others. */
    private static List<JWK> keys(Map<String, Object> keySet) throws ParseException {
        Map<String, Object>[] listed = JSONObjectUtils.getJSONObjectArray(keySet, "keys");
        if (listed == null) {
            throw new ParseException("its key set has no 'keys'", 0);
        }
        List<JWK> keys = new ArrayList<>();
        for (Map<String, Object> json : listed) {
            try {
                JWK key = JWK.parse(json);
                boolean weak = key instanceof RSAKey && key.size() < LEAST_RSA_BITS;
                if (!weak
                        && (key.getKeyOperations() == null
                                || key.getKeyOperations().contains(KeyOperation.VERIFY))) {
                    keys.add(key);
                }
            } catch (ParseException e) {
                LOG.debug("Skipped a key of the issuer that cannot be read");
            }
        }
        return List.copyOf(keys);
    }
}
