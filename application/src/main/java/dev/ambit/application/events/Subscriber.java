package dev.ambit.application.events;

import dev.ambit.application.access.Denied;
import dev.ambit.application.input.Refused;
import dev.ambit.domain.directory.Grant;
import java.util.List;

/** The port to one client of the events. No method may block. */
public interface Subscriber {
    /** Why a subscription was refused or has ended. */
    enum Cause {
        DENIED,
        UNAUTHENTICATED,
        UNAVAILABLE,
        LIMIT
    }

    /** A cause, with what the client may be told of it. */
    record Refusal(Cause cause, String detail) {
        private static final System.Logger LOG = System.getLogger(Subscriber.class.getName());

        static Refusal of(Throwable failure) {
            if (failure instanceof Denied denied) {
                return new Refusal(
                        Cause.DENIED,
                        denied.getMessage()
                                + denied.named().map(name -> ": " + name).orElse(""));
            }
            if (failure instanceof Refused refused) {
                return new Refusal(
                        refused.kind() == Refused.Kind.UNAUTHENTICATED ? Cause.UNAUTHENTICATED : Cause.UNAVAILABLE,
                        String.valueOf(refused.getMessage()));
            }
            LOG.log(System.Logger.Level.ERROR, "A subscription could not be decided", failure);
            return new Refusal(Cause.UNAVAILABLE, "Ambit failed; its log has the cause");
        }
    }

    void subscribed(Channel channel, long revision);

    void unsubscribed(Channel channel);

    void refused(Channel channel, Refusal why);

    /** The grants are some of those that changed, and the subscriber may see each. */
    void changed(Channel channel, long revision, List<Grant> grants);

    void ended(Channel channel, Refusal why);

    /** Nothing more will be told; the client has to connect again. */
    void dismissed(Refusal why);
}
