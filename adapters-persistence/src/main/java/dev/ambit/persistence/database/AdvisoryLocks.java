package dev.ambit.persistence.database;

import dev.ambit.application.state.Exclusive;
import org.jdbi.v3.core.Handle;

/** Keeps scheduled work to one node at a time. A lock ends with its connection, so a dead node holds none. */
public final class AdvisoryLocks implements Exclusive {
    private final Database database;

    public AdvisoryLocks(Database database) {
        this.database = database;
    }

    @Override
    public boolean tryRun(String name, Runnable work) {
        return database.apart(handle -> {
            if (!call(handle, "pg_try_advisory_lock", name)) {
                return false;
            }
            try {
                work.run();
                return true;
            } finally {
                call(handle, "pg_advisory_unlock", name);
            }
        });
    }

    private boolean call(Handle handle, String function, String name) {
        return handle.select(
                        "SELECT " + function + "(hashtext(?))",
                        database.schema().qualify("ambit " + name))
                .mapTo(boolean.class)
                .one();
    }
}
