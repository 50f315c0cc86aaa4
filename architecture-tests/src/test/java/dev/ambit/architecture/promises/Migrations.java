package dev.ambit.architecture.promises;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;

/** The checksums of migrations. */
final class Migrations {
    private Migrations() {}

    /** Of those among the named resources that the loader has. */
    static Facts of(Collection<String> resources, ClassLoader loader) throws IOException, NoSuchAlgorithmException {
        Facts facts = new Facts();
        for (String resource : resources) {
            try (InputStream in = loader.getResourceAsStream(resource)) {
                if (in != null) {
                    byte[] hash = MessageDigest.getInstance("SHA-256").digest(in.readAllBytes());
                    facts.about(resource).add("SHA-256 " + HexFormat.of().formatHex(hash));
                }
            }
        }
        return facts;
    }
}
