package dev.ambit.application.identity;

/** The port to the stored tokens. */
public interface TokenRepository {

    Optional<Token> find(UUID id);

    /** The tokens that the filter lets through and those of {@code own}, perhaps only of one subject. */
    Page<Token> list(RowFilter filter, SubjectId own, @Nullable SubjectId subject, PageRequest page);
}
