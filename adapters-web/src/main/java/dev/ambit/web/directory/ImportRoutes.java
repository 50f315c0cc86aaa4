package dev.ambit.web.directory;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.directory.DirectoryFileReader.Format;
import dev.ambit.application.directory.DirectoryFileReader.Options;
import dev.ambit.application.directory.Feed;
import dev.ambit.application.directory.ImportReport;
import dev.ambit.application.directory.Imports;
import dev.ambit.domain.input.Encodings;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.directory.DirectoryDtos.ImportDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The route that takes a directory file. */
public final class ImportRoutes implements Routes {
    /** Reading a file takes a few times its size, so the limit follows the heap. */
    private static final int BODY_LIMIT =
            (int) Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 4);

    private static final String WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private static final Map<String, Format> FORMATS = Map.of(
            "application/yaml",
            Format.YAML,
            "application/x-yaml",
            Format.YAML,
            "text/yaml",
            Format.YAML,
            "text/csv",
            Format.CSV,
            Reply.JSON,
            Format.JSON);

    /** Clients put UTF-8 or Latin-1 on anything, so those say nothing, and Unicode shows in the content. */
    private static final Pattern TELLING_CHARSET =
            Pattern.compile("(?i);\\s*charset=\"?+(?!utf|(?:us-)?ascii|latin-?1\\b|iso.?8859.1\\b)([\\w.:-]+)");

    private final Imports imports;

    public ImportRoutes(Imports imports) {
        this.imports = imports;
    }

    @Override
    public List<Route> routes() {
        return List.of(Route.post("/v1/import", "Import a directory file, all of it or none")
                .needsAnyOf(Imports.PERMISSIONS)
                .query("dry_run", Boolean.class, "Report the effect and change nothing")
                .query(
                        "feed",
                        String.class,
                        "The source of which the file is the whole: what it listed last time and no feed lists now is withdrawn")
                .query(
                        "confirm",
                        Boolean.class,
                        "Let a feed withdraw more than ten entries and a fifth of what it had, which is otherwise a 409")
                .query("name", String.class, "The file's name, for messages and the audit trail")
                .query("reason", String.class, "Why, for entries that give no reason of their own")
                .query(
                        "encoding",
                        String.class,
                        "The file's encoding, such as `windows-1250` or `cp932`, if it is not Unicode")
                .repeatedQuery("ignore_columns", "Columns of a CSV file to leave out, between commas")
                .accepts(Route.Body.of(Reply.JSON, "application/yaml", "text/csv", WORKBOOK), BODY_LIMIT)
                .answers(ImportDto.class)
                .example("application/yaml", "subjects:\n  - {id: visitor, name: Sample Visitor}\n")
                .to(this::run));
    }

    private Reply run(Request request) {
        boolean dryRun = request.flag("dry_run");
        String name = requireNonNullElse(request.query("name"), "upload");
        Options options = new Options(
                request.query("encoding", encoding -> Encodings.named("encoding", encoding)),
                labelOf(request),
                request.queries("ignore_columns"));
        boolean confirmed = request.flag("confirm");
        Feed feed = request.query("feed", given -> new Feed(given, confirmed));
        ImportReport report = imports.run(
                request.caller(),
                name,
                FORMATS.get(request.mediaType()),
                options,
                request::bytes,
                request.reason(null),
                dryRun,
                feed);
        return Reply.ok(DirectoryMapping.INSTANCE.dto(dryRun, report));
    }

    private static @Nullable Charset labelOf(Request request) {
        Matcher label = TELLING_CHARSET.matcher(requireNonNullElse(request.header("Content-Type"), ""));
        try {
            return label.find() ? Encodings.named("Content-Type", label.group(1)) : null;
        } catch (InvalidInput unknown) {
            return null; // Such as "binary". The content is left to tell.
        }
    }
}
