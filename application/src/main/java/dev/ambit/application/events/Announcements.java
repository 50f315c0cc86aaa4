package dev.ambit.application.events;

import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ledger;

/** Lets an application tell the subscribers of one of its channels, on every node, that something changed. */
public final class Announcements {
    private final Ledger ledger;

    public Announcements(Ledger ledger) {
        this.ledger = ledger;
    }

    /**
     * Call this once the change is committed, and outside any transaction. It takes a revision, so it suits a change of
     * state and not each step of a loop.
     */
    public void publish(Channel channel) {
        ledger.write(Author.system(), draft -> {
            draft.announce(channel.toString());
            return channel;
        });
    }
}
