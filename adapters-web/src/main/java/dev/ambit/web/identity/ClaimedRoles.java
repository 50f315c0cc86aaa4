package dev.ambit.web.identity;

import dev.ambit.application.identity.RoleProvider;
import dev.ambit.application.identity.VerifiedJwt;
import java.util.List;

/** Takes roles from a JWT's roles claim: a list or, as some issuers send a single role, one string. */
public final class ClaimedRoles implements RoleProvider.OfToken {
    private static final String NOT_TEXT = "(not text)";

    /** An entry that is not text is passed on as one that names no role, so that it is skipped with a warning. */
    @Override
    public List<String> rolesOf(VerifiedJwt jwt) {
        Object claim = jwt.rolesClaim();
        if (claim == null) {
            return List.of();
        }
        List<?> entries = claim instanceof List<?> list ? list : List.of(claim);
        return entries.stream()
                .map(entry -> entry instanceof String text ? text : NOT_TEXT)
                .toList();
    }
}
