package dev.ambit.web.identity;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ambit.application.identity.NewToken;
import dev.ambit.application.identity.Tokens;
import dev.ambit.application.state.Token;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import dev.ambit.web.json.Doc;
import dev.ambit.web.json.WireValues;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.ReportingPolicy;
import org.mapstruct.factory.Mappers;

/** The routes of API tokens. */
public final class TokenRoutes implements Routes {
    private static final String ALL = "/v1/tokens";
    private static final String OWN = "Anyone may manage their own tokens; those of others need ambit.tokens:";
    private static final TokenMapping MAPPING = Mappers.getMapper(TokenMapping.class);

    @Doc(example = "{'subject': 'ana', 'name': 'reports', 'permissions': ['carbon_report:view']}")
    record TokenInputDto(
            @Doc("The caller if not given") @Nullable String subject,
            String name,
            @Doc("Narrows the token to these") @Nullable List<String> permissions,

            @Doc("Narrows the token to this subtree") @Nullable
            String scope,

            @Doc(as = Instant.class) @Nullable String expiresAt) {}

    /** The secret is there only in the answer that creates it. */
    record TokenDto(
            UUID id,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String token,

            String subject,
            String name,
            @Nullable List<String> permissions,
            @Nullable String scope,
            @Nullable Instant expiresAt,
            @Nullable UUID parent,
            String createdBy,
            Instant createdAt) {}

    @Mapper(uses = WireValues.class, unmappedTargetPolicy = ReportingPolicy.ERROR)
    interface TokenMapping {
        @Mapping(target = "token", source = "secret")
        TokenDto dto(Token stored, @Nullable String secret);
    }

    private final Tokens tokens;

    public TokenRoutes(Tokens tokens) {
        this.tokens = tokens;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.post(ALL, "Make an API token")
                        .authenticated(OWN + "edit")
                        .accepts(TokenInputDto.class)
                        .answers(Route.Body.json(TokenDto.class), 201)
                        .to(this::create),
                Route.get(ALL, "The caller's tokens, and those of others that the caller may see")
                        .authenticated(OWN + "view")
                        .query("subject", String.class, "Only this subject's")
                        .pages(TokenDto.class)
                        .to(request -> Reply.ok(
                                tokens.list(request.caller(), request.query("subject", SubjectId::new), request.page())
                                        .map(token -> MAPPING.dto(token, null)))),
                Route.delete(ALL + "/{id}", "Revoke a token and those that were made with it")
                        .authenticated(OWN + "edit")
                        .to(request -> {
                            tokens.revoke(request.caller(), request.pathUuid("id", "token"), request.reason(null));
                            return Reply.noContent();
                        }));
    }

    private Reply create(Request request) {
        TokenInputDto body = request.json(TokenInputDto.class);
        NewToken asked = new NewToken(
                body.subject() == null ? null : new SubjectId(body.subject()),
                body.name(),
                body.permissions(),
                ScopeId.orNull(body.scope()),
                WireValues.instant("expires_at", body.expiresAt()));
        Tokens.Issued issued = tokens.create(request.caller(), asked);
        return Reply.json(201, MAPPING.dto(issued.token(), issued.secret()));
    }
}
