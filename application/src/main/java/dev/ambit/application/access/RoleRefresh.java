package dev.ambit.application.access;

import dev.ambit.domain.directory.SubjectId;
import java.util.Collection;

/** The port that brings people's grants up to date before questions about them are answered. */
public interface RoleRefresh {

    /** Whether the id is that of a person whose grants should be fetched now. */
    boolean isDue(SubjectId id);

    /** For a request about these users, by a caller who may ask about others. It waits only for so long. */
    void meetOthers(Caller caller, Collection<SubjectId> ids);
}
