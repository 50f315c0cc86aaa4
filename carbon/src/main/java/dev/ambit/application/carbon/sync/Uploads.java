package dev.ambit.application.carbon.sync;

import static dev.ambit.domain.carbon.CarbonPermissions.EDIT_CONFIGURATION;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_CONFIGURATION;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Guard;
import dev.ambit.application.carbon.Journal;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.input.Refused;
import dev.ambit.application.input.SentFile;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.Ids;
import dev.ambit.domain.carbon.StoredFile;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.input.Text;
import java.util.List;
import java.util.Map;

/** Keeps the back office's files. */
public final class Uploads {

    private final Access access;
    private final FileRepository files;
    private final Journal journal;

    public Uploads(Access access, FileRepository files, Journal journal) {
        this.access = access;
        this.files = files;
        this.journal = journal;
    }

    public Page<StoredFile> list(Caller caller, PageRequest page) {
        return files.list(access.guard(caller).filter(VIEW_CONFIGURATION), page);
    }

    public byte[] content(Caller caller, String path) {
        access.guard(caller).require(VIEW_CONFIGURATION, Resource.of(path, Attributes.NONE));
        return files.content(path).orElseThrow(() -> Refused.notFound("file", path));
    }

    /** Stores all of them or none. */
    public List<StoredFile> add(Caller caller, List<SentFile> sent) {
        return access.transact(
                caller,
                (write, guard) ->
                        sent.stream().map(file -> add(write, guard, file)).toList());
    }

    public String delete(Caller caller, String path, String reason) {
        return access.transact(caller, (write, guard) -> {
            guard.require(EDIT_CONFIGURATION, Resource.of(path, Attributes.NONE));
            if (!files.remove(path)) {
                throw Refused.notFound("file", path);
            }
            journal.record(
                    write,
                    new Journal.Note(
                            EDIT_CONFIGURATION, "file.deleted", path, null, Map.of(), Text.prose("reason", reason)));
            return path;
        });
    }

    private StoredFile add(Draft write, Guard guard, SentFile sent) {
        String path = StoredFile.pathFor(Ids.next(write.now()), sent.name());
        guard.require(EDIT_CONFIGURATION, Resource.of(path, Attributes.NONE));
        byte[] content = sent.content();
        StoredFile file = new StoredFile(path, content.length, write.author().name(), write.now());
        files.add(file, content);
        journal.record(
                write, new Journal.Note(EDIT_CONFIGURATION, "file.uploaded", path, null, Map.of("size", file.size())));
        return file;
    }
}
