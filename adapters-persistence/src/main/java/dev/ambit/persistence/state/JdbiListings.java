package dev.ambit.persistence.state;

import dev.ambit.application.directory.DirectoryListings;
import dev.ambit.application.directory.NewRole;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import dev.ambit.persistence.state.Rows.RoleRow;
import dev.ambit.persistence.state.Rows.ScopeRow;
import dev.ambit.persistence.state.Rows.SubjectRow;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists of the scopes, subjects and custom roles tables. */
public final class JdbiListings implements DirectoryListings {
    private static final Map<String, String> ID_AND_TYPE = Map.of(Term.Attribute.ID, "id", BuiltIns.TYPE, "type");
    private static final Map<String, String> SUBJECT_COLUMNS =
            Map.of(Term.Attribute.ID, "id", BuiltIns.TYPE, "type", BuiltIns.HOME, "home");
    private static final Map<String, String> ROLE_COLUMNS = Map.of(Term.Attribute.ID, "name", BuiltIns.SCOPE, "scope");

    private final Database database;

    public JdbiListings(Database database) {
        this.database = database;
    }

    @Override
    public Page<Scope> scopes(RowFilter filter, ScopeQuery query, PageRequest page) {
        RowPredicate visible = RowPredicate.of(filter, ID_AND_TYPE);
        Select select = new Select("SELECT * FROM scopes", visible)
                .where("parent = :parent", "parent", ScopeId.valueOf(query.parent()))
                .where("type = :type", "type", query.type())
                .where(
                        "type <> :leaves OR EXISTS (SELECT FROM scopes below WHERE below.parent = scopes.id AND "
                                + visible.sql() + ")",
                        "leaves",
                        query.withoutLeaves())
                .where("id > :after", "after", page.after());
        NameSearch.narrow(select, query.search(), database.isUtf8(), "id", "name");
        if (query.tops()) {
            select.where(
                    "NOT EXISTS (SELECT FROM scopes above WHERE above.id = scopes.parent AND " + visible.sql() + ")");
        }
        return page.page(select.rows(database, ScopeRow.class, "id", page), ScopeRow::id)
                .map(RowMapping.INSTANCE::scope);
    }

    @Override
    public Page<Subject> subjects(RowFilter filter, SubjectQuery query, PageRequest page) {
        Select select = new Select("SELECT * FROM subjects", RowPredicate.of(filter, SUBJECT_COLUMNS))
                .where("type = :type", "type", query.type())
                .where("id > :after", "after", page.after());
        NameSearch.narrow(select, query.search(), database.isUtf8(), "id", "name", "email");
        List<SubjectRow> rows = select.rows(database, SubjectRow.class, "id", page);
        return page.page(rows, SubjectRow::id).map(RowMapping.INSTANCE::subject);
    }

    @Override
    public Page<NewRole> roles(RowFilter filter, @Nullable ScopeId scope, PageRequest page) {
        List<RoleRow> rows = new Select("SELECT * FROM custom_roles", RowPredicate.of(filter, ROLE_COLUMNS))
                .where("scope = :scope", "scope", ScopeId.valueOf(scope))
                .where("key > :after", "after", page.after())
                .rows(database, RoleRow.class, "key", page);
        return page.page(rows, RoleRow::key).map(RowMapping.INSTANCE::role);
    }
}
