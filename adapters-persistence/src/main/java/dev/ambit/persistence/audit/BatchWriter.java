package dev.ambit.persistence.audit;

import dev.ambit.persistence.database.Database;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores a batch whole or not at all. A record that the database refuses while it takes others is stored in an
 * {@link AlteredLine altered form}, so that none holds up the rest and none vanishes. One thread writes.
 */
final class BatchWriter {
    private static final Logger LOG = LoggerFactory.getLogger(BatchWriter.class);
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);

    private record Alteration(String brief, AlteredLine form, String cause) {}

    private final Database database;
    private final AuditTable table;
    private final AtomicLong altered = new AtomicLong();
    private final Set<String> statesOfOutage = new HashSet<>();
    private boolean toldOfEscapes;

    BatchWriter(Database database, AuditTable table) {
        this.database = database;
        this.table = table;
    }

    /** How many records were stored in an altered form. */
    long altered() {
        return altered.get();
    }

    /** Returns whether the batch is stored. Each try of one batch gives the same {@code sealedAt}. */
    boolean tryToStore(List<byte[]> lines, Set<LocalDate> days, Instant sealedAt) {
        List<Alteration> alterations = new ArrayList<>();
        try {
            database.untranslated(handle -> {
                Database.limitSilence(handle, LONGEST_SILENCE);
                try {
                    table.copy(handle, days, lines::forEach);
                } catch (RuntimeException e) {
                    throwIfOutage(e);
                    handle.useTransaction(transaction -> salvage(transaction, lines, sealedAt, alterations));
                }
                return true;
            });
        } catch (RuntimeException | OutOfMemoryError e) {
            if (statesOfOutage.add(Database.sqlState(e))) {
                LOG.warn(
                        "The audit trail cannot be written; holding its decisions and trying again: {}",
                        Database.causeOf(e));
            }
            return false;
        }
        if (!statesOfOutage.isEmpty()) {
            statesOfOutage.clear();
            LOG.info("The audit trail is being written again");
        }
        alterations.forEach(this::report);
        return true;
    }

    private void salvage(Handle handle, List<byte[]> lines, Instant now, List<Alteration> alterations) {
        // A batch is one transaction, so one of its records shows that a try whose answer was lost did commit.
        if (isStored(handle, lines.get(0), now)) {
            return;
        }
        // If the table refuses even this, the fault is not in the records, and they wait unaltered.
        handle.execute("SET CONSTRAINTS ALL IMMEDIATE");
        handle.execute("SAVEPOINT probe");
        copy(handle, List.of(AlteredLine.REPLACED.of(lines.get(0), now)));
        handle.execute("ROLLBACK TO probe");
        isolate(handle, lines, now, alterations);
    }

    private static boolean isStored(Handle handle, byte[] line, Instant now) {
        return handle.select(
                        "SELECT EXISTS (SELECT FROM audit WHERE id = CAST(? AS uuid) AND at IN (?, ?))",
                        AlteredLine.idOf(line),
                        AlteredLine.timeOf(line),
                        now)
                .mapTo(boolean.class)
                .one();
    }

    /** Halves what is refused until single records are left. */
    private void isolate(Handle handle, List<byte[]> lines, Instant now, List<Alteration> alterations) {
        Optional<String> refusal = refusalOf(handle, lines);
        if (refusal.isEmpty()) {
            return;
        }
        if (lines.size() > 1) {
            isolate(handle, lines.subList(0, lines.size() / 2), now, alterations);
            isolate(handle, lines.subList(lines.size() / 2, lines.size()), now, alterations);
            return;
        }
        byte[] line = lines.get(0);
        String brief = new String(AlteredLine.ABRIDGED.of(line, now), StandardCharsets.UTF_8).strip();
        for (AlteredLine form : List.of(AlteredLine.ESCAPED, AlteredLine.ABRIDGED)) {
            if (refusalOf(handle, List.of(form.of(line, now))).isEmpty()) {
                alterations.add(new Alteration(brief, form, refusal.get()));
                return;
            }
        }
        copy(handle, List.of(AlteredLine.REPLACED.of(line, now)));
        alterations.add(new Alteration(brief, AlteredLine.REPLACED, refusal.get()));
    }

    /** Stores the lines, or else says why the database will not have them. */
    private Optional<String> refusalOf(Handle handle, List<byte[]> lines) {
        Optional<String> refusal = Optional.empty();
        handle.execute("SAVEPOINT attempt");
        try {
            copy(handle, lines);
        } catch (RuntimeException e) {
            throwIfOutage(e);
            handle.execute("ROLLBACK TO attempt");
            refusal = Optional.of(Database.causeOf(e));
        }
        handle.execute("RELEASE attempt");
        return refusal;
    }

    private void copy(Handle handle, List<byte[]> lines) {
        Set<LocalDate> days =
                lines.stream().map(AlteredLine::timeOf).map(AuditTable::dayOf).collect(Collectors.toSet());
        table.copy(handle, days, lines::forEach);
    }

    private static void throwIfOutage(RuntimeException failure) {
        if (!Database.mayBeAboutData(failure)) {
            throw failure;
        }
    }

    private void report(Alteration alteration) {
        altered.incrementAndGet();
        if (alteration.form() != AlteredLine.ESCAPED) {
            LOG.error(
                    "The database refused an audit record, which was {}: {}; the record in brief: {}",
                    alteration.form().spelling(),
                    alteration.cause(),
                    alteration.brief());
        } else if (!toldOfEscapes) {
            toldOfEscapes = true;
            LOG.warn("Audit records that the database refuses are stored with escapes: {}", alteration.cause());
        }
    }
}
