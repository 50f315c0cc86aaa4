package dev.ambit.application.carbon.entries;

import dev.ambit.application.input.Counted;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.carbon.Emission;
import dev.ambit.domain.carbon.Entry;
import dev.ambit.domain.carbon.Section;
import dev.ambit.domain.decision.RowFilter;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The port to the stored entries. A list of trips passes both filters; for other modules the second is null. */
public interface EntryRepository {
    Optional<Entry> find(UUID id);

    /** Oldest first. */
    Counted<Entry> list(RowFilter moduleFilter, @Nullable RowFilter tripFilter, Section section, PageRequest page);

    void add(List<Entry> entries);

    void setEmission(UUID id, Emission emission);

    void remove(UUID id);
}
