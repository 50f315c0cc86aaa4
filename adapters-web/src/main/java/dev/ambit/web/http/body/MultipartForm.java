package dev.ambit.web.http.body;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.input.SentFile;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.jspecify.annotations.Nullable;

/** The files of a {@code multipart/form-data} body that is already in memory, and so within its route's limit. */
@Internal
public final class MultipartForm extends MultiPart.AbstractPartsListener {
    public static final String MEDIA_TYPE = "multipart/form-data";
    private static final List<String> FIELDS = List.of("file", "files");
    private static final int MAX_PARTS = 20;
    private static final int MAX_PART_HEADER_BYTES = 8192;

    private final List<SentFile> files = new ArrayList<>();
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();
    private boolean complete;
    private @Nullable String otherField;

    private MultipartForm() {}

    /** At least one file, or {@link InvalidInput}. */
    public static List<SentFile> files(String contentType, byte[] body) {
        String boundary = MultiPart.extractBoundary(contentType);
        if (boundary == null || boundary.isBlank()) {
            throw new InvalidInput("Content-Type", "must give the boundary of the form");
        }
        MultipartForm form = new MultipartForm();
        MultiPart.Parser parser = new MultiPart.Parser(boundary, form);
        parser.setMaxParts(MAX_PARTS);
        parser.setPartHeadersMaxLength(MAX_PART_HEADER_BYTES);
        parser.parse(Content.Chunk.from(ByteBuffer.wrap(body), true));
        if (!form.complete) {
            throw new InvalidInput(
                    "", "The form is malformed, cut short, or past the limit of " + MAX_PARTS + " parts");
        }
        if (form.otherField != null || form.files.isEmpty()) {
            throw new InvalidInput(
                    "",
                    "The form must hold only files, each with a file name, in the field 'file' or 'files'"
                            + (form.otherField == null ? "" : "; " + Text.quote(form.otherField) + " is not one"));
        }
        return form.files;
    }

    @Override
    public void onPartContent(Content.Chunk chunk) {
        byte[] bytes = new byte[chunk.remaining()];
        chunk.getByteBuffer().slice().get(bytes);
        content.writeBytes(bytes);
    }

    @Override
    public void onPart(@Nullable String field, @Nullable String fileName, HttpFields headers) {
        if (field != null && fileName != null && FIELDS.contains(field)) {
            files.add(new SentFile(fileName, content.toByteArray()));
        } else {
            otherField = requireNonNullElse(field, "");
        }
        content.reset();
    }

    @Override
    public void onComplete() {
        complete = true;
    }
}
