package dev.ambit.persistence.audit;

import dev.ambit.application.audit.AuditRecord;
import dev.ambit.persistence.database.Database;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Appends to the trail, and opens and drops its partitions. */
public final class AuditTable {
    private static final Logger LOG = LoggerFactory.getLogger(AuditTable.class);
    private static final int BUFFER_BYTES = 1 << 16;

    private final Database database;
    private final Set<LocalDate> openDays = ConcurrentHashMap.newKeySet();

    public AuditTable(Database database) {
        this.database = database;
    }

    /** Appends, in the handle's transaction, the records that the source gives, all dated {@code at}. */
    public void append(Handle handle, Instant at, Consumer<Consumer<AuditRecord>> source) {
        // Asked each time: in a transaction there is no second try, and a restored database may lack the day.
        if (!isOpen(handle, dayOf(at))) {
            openDays.clear();
        }
        copy(handle, Set.of(dayOf(at)), out -> source.accept(record -> out.accept(CopyLine.of(record))));
    }

    void copy(Handle handle, Set<LocalDate> days, Consumer<Consumer<byte[]>> lines) {
        days.forEach(this::open);
        try (OutputStream out = new PGCopyOutputStream(
                handle.getConnection().unwrap(PGConnection.class), "COPY audit FROM STDIN", BUFFER_BYTES)) {
            lines.accept(line -> {
                try {
                    out.write(line);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (SQLException | IOException | UncheckedIOException e) {
            openDays.clear(); // The database may have been restored without them.
            // COPY goes past the pool, which learns only from a statement of its own that a connection is broken.
            // In a transaction the rollback is that statement, and another would only hide the cause.
            if (!handle.isInTransaction()) {
                handle.execute("SELECT 1");
            }
            throw new IllegalStateException("The audit trail could not be written", e);
        }
    }

    private static boolean isOpen(Handle handle, LocalDate day) {
        return handle.select("SELECT to_regclass(?) IS NOT NULL", partitionOf(day))
                .mapTo(boolean.class)
                .one();
    }

    private static String partitionOf(LocalDate day) {
        return "audit_" + day.format(DateTimeFormatter.BASIC_ISO_DATE);
    }

    /** Drops each day that ended longer ago than the retention. */
    public void dropOlderThan(Instant cutoff) {
        String firstKept = partitionOf(dayOf(cutoff));
        List<String> old = database.read(handle -> handle.select(
                        "SELECT tablename FROM pg_tables WHERE schemaname = current_schema() AND tablename ~ '^audit_[0-9]{8}$' AND tablename < ?",
                        firstKept)
                .mapTo(String.class)
                .list());
        for (String partition : old) {
            database.transaction(handle -> {
                // While this waits for its lock, writers wait behind it.
                handle.execute("SET LOCAL lock_timeout = '500ms'");
                return handle.execute("DROP TABLE " + partition);
            });
            LOG.info("Dropped {}, which is past the audit retention", partition);
        }
    }

    static LocalDate dayOf(Instant instant) {
        return LocalDate.ofInstant(instant, ZoneOffset.UTC);
    }

    private void open(LocalDate day) {
        if (!openDays.contains(day)) {
            database.apart(handle -> handle.select("SELECT CAST(open_audit_day(?) AS text)", day)
                    .mapTo(String.class)
                    .one());
            openDays.add(day);
        }
    }
}
