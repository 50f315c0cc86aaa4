package dev.ambit.domain.carbon;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.time.Instant;
import java.util.UUID;

/**
 * An uploaded file, without its content. The path is a key in a table and never reaches a file system. Each upload has
 * a folder of its own, so the content under a path never changes between queueing a job and running it.
 */
public record StoredFile(String path, long size, String uploadedBy, Instant uploadedAt) {
    public static final int MAX_BYTES = 10 << 20;
    private static final int LONGEST_NAME = 255;

    /** Keeps only the last part of the name that the client sent. */
    public static String pathFor(UUID upload, String sentName) {
        String name = lastPart(sentName.replace('\\', '/')).strip();
        if (name.matches("\\.*") || name.length() > LONGEST_NAME) {
            throw new InvalidInput(
                    "name",
                    Text.quote(sentName) + " does not end in a file name of 1 to " + LONGEST_NAME + " characters");
        }
        return "tmp/" + upload + "/" + Text.id("name", name);
    }

    public static String lastPart(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
