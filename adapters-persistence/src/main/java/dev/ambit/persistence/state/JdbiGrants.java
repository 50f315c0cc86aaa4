package dev.ambit.persistence.state;

import dev.ambit.application.directory.GrantRepository;
import dev.ambit.application.directory.Revocations;
import dev.ambit.application.directory.edits.ResourceGrants;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import dev.ambit.persistence.state.Rows.GrantRow;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jdbi.v3.core.statement.Query;

/** The grants table. */
public final class JdbiGrants implements GrantRepository, ResourceGrants, Revocations {
    static final Map<String, String> COLUMNS = Map.of(
            Term.Attribute.ID,
            "CAST(id AS text)",
            BuiltIns.SCOPE,
            "scope",
            BuiltIns.SUBJECT,
            "subject",
            BuiltIns.ROLE,
            "role");

    private static final String SUBJECTS = "SELECT DISTINCT coalesce(subject, '" + SubjectId.HOLDERS + "') FROM grants";

    private final Database database;

    public JdbiGrants(Database database) {
        this.database = database;
    }

    @Override
    public Optional<Grant> find(UUID id) {
        return grants("SELECT * FROM grants WHERE id = ?", id).stream().findFirst();
    }

    @Override
    public Page<Grant> list(RowFilter filter, Query query, PageRequest page) {
        List<GrantRow> rows = new Select("SELECT * FROM grants", RowPredicate.of(filter, COLUMNS))
                .where("subject = :subject", "subject", Objects.toString(query.subject(), null))
                .where(
                        "holders IS NOT NULL AND holders ->> 'scope' = :holders",
                        "holders",
                        ScopeId.valueOf(query.holdersScope()))
                .where(
                        switch (query.to()) {
                            case ANY -> "true";
                            case SUBJECTS -> "holders IS NULL";
                            case HOLDERS -> "holders IS NOT NULL";
                        })
                .where("role = :role", "role", Objects.toString(query.role(), null))
                .where("role <> :other", "other", Objects.toString(query.withoutRole(), null))
                .where("scope = ANY(:scopes)" + (query.orGlobal() ? " OR scope IS NULL" : ""), "scopes", query.scopes())
                .where("expires_at IS NULL OR expires_at > :live", "live", query.liveAt())
                .where("expires_at < :before", "before", query.expiresBefore())
                .where("id > :after", "after", Select.uuidAfter(page))
                .rows(database, GrantRow.class, "id", page);
        return page.page(rows, row -> row.id().toString()).map(RowMapping.INSTANCE::grant);
    }

    @Override
    public Set<SubjectId> holdersAt(Collection<ScopeId> scopes) {
        return holders(
                "scope = ANY(:wanted)", scopes.stream().map(ScopeId::value).toArray(String[]::new));
    }

    @Override
    public Set<SubjectId> holdersOf(RoleName role) {
        return holders("role = :wanted", role.value());
    }

    @Override
    public List<Grant> newlyExpired(Instant now, int most) {
        return grants(
                "SELECT * FROM grants WHERE expires_at <= ? AND expires_at IS DISTINCT FROM recorded_expiry ORDER BY expires_at LIMIT ?",
                now,
                most);
    }

    @Override
    public Collection<SubjectId> holdersOn(String type, String id) {
        return database.read(handle -> handle.select(
                        SUBJECTS
                                + " WHERE resource_type = ? AND coalesce(resource_id, narrowed_where #>> '{id,value}') = ?",
                        type,
                        id)
                .mapTo(String.class)
                .map(SubjectId::new)
                .list());
    }

    @Override
    public Map<GrantTerms, Instant> of(Collection<SubjectId> subjects) {
        String sql = """
        SELECT audit.at, was.* FROM audit, json_populate_record(CAST(NULL AS grants), details -> 'before') was
        WHERE action IN ('grant.revoked', 'grant.updated') AND (audit.subject = ANY(:subjects)%s) ORDER BY audit.at""".formatted(subjects.contains(SubjectId.HOLDERS) ? " OR audit.subject IS NULL" : "");
        Map<GrantTerms, Instant> ended = new HashMap<>();
        return database.read(handle -> handle.createQuery(sql)
                .bind("subjects", subjects.stream().map(SubjectId::value).toArray(String[]::new))
                .registerRowMapper(ConstructorMapper.factory(GrantRow.class))
                .reduceRows(ended, (all, row) -> {
                    all.put(RowMapping.INSTANCE.terms(row.getRow(GrantRow.class)), row.getColumn("at", Instant.class));
                    return all;
                }));
    }

    private List<Grant> grants(String sql, Object... values) {
        return database.read(handle -> handle.select(sql, values)
                .map(ConstructorMapper.of(GrantRow.class))
                .map(RowMapping.INSTANCE::grant)
                .list());
    }

    private Set<SubjectId> holders(String condition, Object wanted) {
        return database.read(handle -> handle.createQuery(SUBJECTS + " WHERE " + condition)
                .bind("wanted", wanted)
                .mapTo(String.class)
                .map(SubjectId::new)
                .set());
    }
}
