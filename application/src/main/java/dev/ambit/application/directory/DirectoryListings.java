package dev.ambit.application.directory;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import org.jspecify.annotations.Nullable;

/** The port that lists scopes, subjects and custom roles, filtered in SQL so that pages are exact. */
public interface DirectoryListings {

    /**
     * Which scopes are wanted; null asks nothing of a field.
     *
     * @param tops only those whose parent the filter does not let through, or that have none
     * @param search a part of the id or the name, in either letter case
     * @param withoutLeaves a type, whose scopes are left out unless the filter lets one directly below them through
     */
    record ScopeQuery(
            @Nullable ScopeId parent,
            boolean tops,
            @Nullable String type,
            @Nullable String search,
            @Nullable String withoutLeaves) {
        public ScopeQuery(@Nullable ScopeId parent, boolean tops, @Nullable String type, @Nullable String search) {
            this(parent, tops, type, search, null);
        }
    }

    /** Which subjects are wanted; the search is for a part of the id, the name or the email. */
    record SubjectQuery(@Nullable String type, @Nullable String search) {}

    Page<Scope> scopes(RowFilter filter, ScopeQuery query, PageRequest page);

    Page<Subject> subjects(RowFilter filter, SubjectQuery query, PageRequest page);

    /** The scope is null for the custom roles of all scopes. */
    Page<NewRole> roles(RowFilter filter, @Nullable ScopeId scope, PageRequest page);
}
