package dev.ambit.web.carbon;

import static dev.ambit.domain.carbon.CarbonPermissions.EDIT_CONFIGURATION;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_CONFIGURATION;

import dev.ambit.application.carbon.sync.Uploads;
import dev.ambit.domain.carbon.StoredFile;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.time.Instant;
import java.util.List;

/** The routes of uploaded files. */
public final class FileRoutes implements Routes {
    private static final String PATH = "/v1/files";
    /** Whatever a file claims to be, no browser renders it. */
    private static final String BYTES = "application/octet-stream";

    record FileDto(String path, String name, long size, String uploadedBy, Instant uploadedAt) {
        static FileDto of(StoredFile file) {
            return new FileDto(
                    file.path(), StoredFile.lastPart(file.path()), file.size(), file.uploadedBy(), file.uploadedAt());
        }
    }

    /** The path is that of the first file. */
    record UploadDto(String path, List<FileDto> items) {}

    private final Uploads uploads;

    public FileRoutes(Uploads uploads) {
        this.uploads = uploads;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get(PATH, "The uploaded files, oldest first")
                        .needs(VIEW_CONFIGURATION)
                        .pages(FileDto.class)
                        .to(request -> Reply.ok(
                                uploads.list(request.caller(), request.page()).map(FileDto::of))),
                Route.post(PATH + "/temp-upload", "Store the files of a form, or the body as one file")
                        .needs(EDIT_CONFIGURATION)
                        .query("name", String.class, "The file's name, if the body is not a form")
                        .accepts(Route.Body.of("multipart/form-data", BYTES), StoredFile.MAX_BYTES)
                        .answers(UploadDto.class)
                        .to(this::upload),
                Route.get(PATH + "/<path>", "One file, as a download")
                        .needs(VIEW_CONFIGURATION)
                        .answers(Route.Body.of(BYTES), 200)
                        .to(this::download),
                Route.delete(PATH + "/<path>", "Delete a file")
                        .needs(EDIT_CONFIGURATION)
                        .to(request -> {
                            uploads.delete(request.caller(), request.path("path"), request.reason(null));
                            return Reply.noContent();
                        }));
    }

    private Reply upload(Request request) {
        List<FileDto> stored = uploads.add(request.caller(), request.files()).stream()
                .map(FileDto::of)
                .toList();
        return Reply.ok(new UploadDto(stored.get(0).path(), stored));
    }

    private Reply download(Request request) {
        String path = request.path("path");
        byte[] content = uploads.content(request.caller(), path);
        return Reply.download(StoredFile.lastPart(path), BYTES, out -> out.write(content));
    }
}
