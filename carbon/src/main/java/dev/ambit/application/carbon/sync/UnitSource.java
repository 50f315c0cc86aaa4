package dev.ambit.application.carbon.sync;

import dev.ambit.application.state.Author;

/** The port that brings the units in line with the organisation's directory. Doing so twice changes nothing more. */
public interface UnitSource {
    /** Says what it did, or throws {@link Refused} with why it could not. */
    String fetch(Author author);
}
