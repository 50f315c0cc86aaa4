package dev.ambit.application.directory;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.Text;
import java.util.List;

/**
 * What a feed listed last time and no feed lists now.
 *
 * @param listedBefore how many entries the feed had, of the kinds in the file
 */
@Internal
public record Withdrawals(List<Withdrawal> entries, int listedBefore) {
    public static final Withdrawals NONE = new Withdrawals(List.of(), 0);

    private static final int ALWAYS_ALLOWED = 10;
    private static final int MOST_SHOWN = 10_000;

    /** One entry: the id of a grant, subject or scope, or the key of a role or resource. */
    public record Withdrawal(EntryKind kind, String id, String description) {}

    /** A feed would withdraw so much that its file may have been cut short. Nothing was changed. */
    public static final class Unconfirmed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Withdrawals withdrawals;

        public Unconfirmed(Feed feed, Withdrawals withdrawals) {
            super(
                    "The feed " + Text.quote(feed.name()) + " would withdraw "
                            + withdrawals.entries().size()
                            + " of its " + withdrawals.listedBefore() + " entries. If the file is complete, send it"
                            + " again with confirm=true (--confirm)",
                    null,
                    false,
                    false);
            this.withdrawals = withdrawals;
        }

        public Withdrawals withdrawals() {
            return withdrawals;
        }
    }

    public boolean needConfirmation() {
        return entries.size() > ALWAYS_ALLOWED && entries.size() * 5L > listedBefore;
    }

    /** As many as an answer lists. */
    public List<Withdrawal> shown() {
        return entries.subList(0, Math.min(entries.size(), MOST_SHOWN));
    }

    long count(EntryKind kind) {
        return entries.stream().filter(entry -> entry.kind() == kind).count();
    }
}
