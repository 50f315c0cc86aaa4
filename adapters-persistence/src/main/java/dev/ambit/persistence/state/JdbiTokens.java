package dev.ambit.persistence.state;

import dev.ambit.application.identity.TokenRepository;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.state.Token;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import dev.ambit.persistence.state.Rows.TokenRow;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** The tokens table. */
public final class JdbiTokens implements TokenRepository {
    private static final Map<String, String> COLUMNS =
            Map.of(Term.Attribute.ID, "CAST(id AS text)", BuiltIns.SUBJECT, "subject");

    private final Database database;

    public JdbiTokens(Database database) {
        this.database = database;
    }

    @Override
    public Optional<Token> find(UUID id) {
        return database.read(handle -> handle.select("SELECT * FROM tokens WHERE id = ?", id)
                .map(ConstructorMapper.of(TokenRow.class))
                .map(RowMapping.INSTANCE::token)
                .findOne());
    }

    @Override
    public Page<Token> list(RowFilter filter, SubjectId own, @Nullable SubjectId subject, PageRequest page) {
        List<TokenRow> rows = new Select("SELECT * FROM tokens", RowPredicate.of(filter, COLUMNS))
                .where("subject = :subject", "subject", Objects.toString(subject, null))
                .where("id > :after", "after", Select.uuidAfter(page))
                .rows(database, TokenRow.class, "id", page);
        return page.page(rows, row -> row.id().toString()).map(RowMapping.INSTANCE::token);
    }
}
