package dev.ambit.web.identity;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.factories.DefaultJWSVerifierFactory;
import com.nimbusds.jose.crypto.impl.CriticalHeaderParamsDeferral;
import com.nimbusds.jose.jwk.AsymmetricJWK;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.KeyType;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jwt.SignedJWT;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a JWT's signature against one of its issuer's keys. */
final class Signatures {
    /** What comes before the raw key in a SubjectPublicKeyInfo (RFC 8410). */
    private static final Map<Curve, String> KEY_PREFIXES =
            Map.of(Curve.Ed25519, "302a300506032b6570032100", Curve.Ed448, "3043300506032b6571033a00");

    private Signatures() {}

    static boolean isSignedWith(JWK key, SignedJWT jwt) {
        JWSHeader header = jwt.getHeader();
        if (contradicts(key.getKeyID(), header.getKeyID())
                || contradicts(key.getX509CertSHA256Thumbprint(), header.getX509CertSHA256Thumbprint())
                || contradicts(key.getKeyUse(), KeyUse.SIGNATURE)) {
            return false;
        }
        try {
            if (key instanceof OctetKeyPair edwards) {
                return isSignedWithEdDsa(edwards, jwt);
            }
            return key instanceof AsymmetricJWK pair
                    && key.getKeyType().equals(KeyType.forAlgorithm(header.getAlgorithm()))
                    && !contradicts(key.getAlgorithm(), header.getAlgorithm())
                    && jwt.verify(new DefaultJWSVerifierFactory().createJWSVerifier(header, pair.toPublicKey()));
        } catch (JOSEException | GeneralSecurityException e) {
            return false;
        }
    }

    /** The header and the key may each leave a hint out. It is the signature that tells whose key it was. */
    private static boolean contradicts(@Nullable Object ofKey, @Nullable Object ofJwt) {
        return ofKey != null && ofJwt != null && !ofKey.equals(ofJwt);
    }

    /** Nimbus needs a further library for what the JDK can do itself. */
    private static boolean isSignedWithEdDsa(OctetKeyPair key, SignedJWT jwt) throws GeneralSecurityException {
        String prefix = KEY_PREFIXES.get(key.getCurve());
        String curve = key.getCurve().getName();
        byte[] raw = key.getDecodedX();
        byte[] signed = jwt.getSignature().decode();
        // Some JDKs pass over bytes that follow a signature.
        if (prefix == null
                || signed.length != 2 * raw.length
                || !isEdDsaOn(curve, jwt.getHeader().getAlgorithm().getName())
                || (key.getAlgorithm() != null
                        && !isEdDsaOn(curve, key.getAlgorithm().getName()))
                || !new CriticalHeaderParamsDeferral().headerPasses(jwt.getHeader())) {
            return false;
        }
        byte[] encoded = HexFormat.of().parseHex(prefix + HexFormat.of().formatHex(raw));
        Signature signature = Signature.getInstance(curve);
        signature.initVerify(KeyFactory.getInstance(curve).generatePublic(new X509EncodedKeySpec(encoded)));
        signature.update(jwt.getSigningInput());
        return signature.verify(signed);
    }

    /** The algorithm has two names: that of its family, and that of its curve. */
    private static boolean isEdDsaOn(String curve, String algorithm) {
        return algorithm.equals(JWSAlgorithm.EdDSA.getName()) || algorithm.equals(curve);
    }
}
