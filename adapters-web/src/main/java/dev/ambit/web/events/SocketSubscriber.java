package dev.ambit.web.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ambit.application.events.Channel;
import dev.ambit.application.events.Subscriber;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.http.Socket;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes what a subscriber is told as messages on its socket. */
record SocketSubscriber(Socket socket) implements Subscriber {
    record SubscribedDto(String event, String channel, long revision) {}

    record ChangedDto(String event, String channel, long revision, List<ChangedGrantDto> grants) {}

    record ChangedGrantDto(
            UUID id,
            @Nullable String subject,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Map<String, Object> holders,

            String role,
            @Nullable String scope) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record NoticeDto(
            String event,
            @Nullable String channel,
            @Nullable String reason,
            @Nullable String detail) {}

    @Override
    public void subscribed(Channel channel, long revision) {
        socket.send(new SubscribedDto("subscribed", channel.toString(), revision));
    }

    @Override
    public void unsubscribed(Channel channel) {
        socket.send(new NoticeDto("unsubscribed", channel.toString(), null, null));
    }

    @Override
    public void refused(Channel channel, Refusal why) {
        socket.send(new NoticeDto("refused", channel.toString(), reason(why), why.detail()));
    }

    @Override
    public void changed(Channel channel, long revision, List<Grant> grants) {
        socket.send(new ChangedDto(
                "changed",
                channel.toString(),
                revision,
                grants.stream().map(SocketSubscriber::shown).toList()));
    }

    @Override
    public void ended(Channel channel, Refusal why) {
        socket.send(new NoticeDto("ended", channel.toString(), reason(why), why.detail()));
    }

    @Override
    public void dismissed(Refusal why) {
        socket.send(new NoticeDto("closing", null, reason(why), why.detail()));
        socket.close(
                why.cause() == Cause.UNAUTHENTICATED ? Socket.POLICY_VIOLATION : Socket.TRY_AGAIN_LATER, reason(why));
    }

    void invalid(InvalidInput mistake) {
        socket.send(new NoticeDto("invalid", null, null, mistake.getMessage()));
    }

    private static ChangedGrantDto shown(Grant grant) {
        GrantTerms terms = grant.terms();
        return new ChangedGrantDto(
                grant.id(),
                terms.subjectOrNull(),
                terms.holders() == null ? null : terms.holders().asJson(),
                terms.role().value(),
                ScopeId.valueOf(terms.scope()));
    }

    private static String reason(Refusal why) {
        return why.cause().name().toLowerCase(Locale.ROOT);
    }
}
