package dev.ambit.application.carbon.entries;

import dev.ambit.domain.carbon.Emission;
import java.util.List;

/** The port that reads a CSV file of emissions. */
public interface EmissionReader {
    /** Every row, or a {@link BadFile} with the mistakes of all rows. */
    List<Emission> read(String fileName, byte[] content);
}
