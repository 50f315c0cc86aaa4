package dev.ambit.application.carbon.sync;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.carbon.StoredFile;
import dev.ambit.domain.decision.RowFilter;
import java.util.Optional;

/** The port to the uploaded files. */
public interface FileRepository {
    /** Ordered by path, which is the order of their upload. */
    Page<StoredFile> list(RowFilter filter, PageRequest page);

    boolean has(String path);

    Optional<byte[]> content(String path);

    void add(StoredFile file, byte[] content);

    /** Says whether there was one. */
    boolean remove(String path);
}
