package dev.ambit.domain.carbon;

import dev.ambit.domain.input.InvalidInput;
import java.util.Arrays;

/** How far a module of a report has come. The codes are stored and sent. */
public enum ModuleStatus {
    NOT_STARTED(0),
    IN_PROGRESS(1),
    VALIDATED(2);

    private final int code;

    ModuleStatus(int code) {
        this.code = code;
    }

    public static ModuleStatus withCode(int code) {
        return Arrays.stream(values())
                .filter(status -> status.code() == code)
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInput("status", "must be 0 (not started), 1 (in progress) or 2 (validated)"));
    }

    public int code() {
        return code;
    }
}
