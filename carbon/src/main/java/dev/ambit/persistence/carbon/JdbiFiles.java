package dev.ambit.persistence.carbon;

import dev.ambit.application.carbon.sync.FileRepository;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.carbon.StoredFile;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The table of uploaded files. */
public final class JdbiFiles implements FileRepository {
    private final Database database;

    public JdbiFiles(Database database) {
        this.database = database;
    }

    @Override
    public Page<StoredFile> list(RowFilter filter, PageRequest page) {
        List<StoredFile> rows = new Select(
                        "SELECT path, size, uploaded_by, uploaded_at FROM carbon_files",
                        RowPredicate.of(filter, Map.of(Term.Attribute.ID, "path")))
                .where("path > :after", "after", page.after())
                .rows(database, StoredFile.class, "path", page);
        return page.page(rows, StoredFile::path);
    }

    @Override
    public boolean has(String path) {
        return database.read(handle -> handle.select("SELECT EXISTS (SELECT FROM carbon_files WHERE path = ?)", path)
                .mapTo(boolean.class)
                .one());
    }

    @Override
    public Optional<byte[]> content(String path) {
        return database.read(handle -> handle.select("SELECT content FROM carbon_files WHERE path = ?", path)
                .mapTo(byte[].class)
                .findOne());
    }

    @Override
    public void add(StoredFile file, byte[] content) {
        database.transaction(handle -> handle.execute(
                "INSERT INTO carbon_files (path, size, uploaded_by, uploaded_at, content) VALUES (?, ?, ?, ?, ?)",
                file.path(),
                file.size(),
                file.uploadedBy(),
                file.uploadedAt(),
                content));
    }

    @Override
    public boolean remove(String path) {
        return database.transaction(handle -> handle.execute("DELETE FROM carbon_files WHERE path = ?", path)) > 0;
    }
}
