package dev.ambit.application.identity;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.state.Token;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.SubjectId;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The port to the stored tokens. */
public interface TokenRepository {

    Optional<Token> find(UUID id);

    /** The tokens that the filter lets through, perhaps only of one subject. {@code own} is not read: the filter has those. */
    Page<Token> list(RowFilter filter, SubjectId own, @Nullable SubjectId subject, PageRequest page);
}
