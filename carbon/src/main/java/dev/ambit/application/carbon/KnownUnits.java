package dev.ambit.application.carbon;

import dev.ambit.application.input.Refused;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.input.Text;

/** Tests that a unit is a stored scope. Ask only after a decision, so that a 404 tells nothing to a caller with no right. */
public final class KnownUnits {
    private KnownUnits() {}

    /** For a unit that the URL names. */
    public static void find(Directory directory, ScopeId unit) {
        if (directory.scope(unit.value()) == null) {
            throw Refused.notFound("unit", unit);
        }
    }

    /** For a unit that the body names. */
    public static void refer(Directory directory, ScopeId unit) {
        if (directory.scope(unit.value()) == null) {
            throw Refused.unprocessable("unit_id: there is no unit " + Text.quote(unit.value()));
        }
    }
}
