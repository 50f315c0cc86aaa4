package dev.ambit.web.carbon;

import static dev.ambit.domain.carbon.CarbonPermissions.EXPORT_USERS;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_LOGS;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_USERS;

import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.audit.reading.AuditQuery;
import dev.ambit.application.carbon.backoffice.Logs;
import dev.ambit.application.carbon.backoffice.Users;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The back office's routes of users and logs. */
public final class BackOfficeRoutes implements Routes {
    private static final List<String> COLUMNS = List.of("id", "name", "email", "active", "roles");
    private static final String SEARCH = "A part of the id, the name or the email";

    record UserRoleDto(String role, @Nullable String unitId) {}

    record UserDto(String id, String name, String email, boolean active, List<UserRoleDto> roles) {
        static UserDto of(Users.User user) {
            Subject subject = user.subject();
            return new UserDto(
                    subject.id().value(),
                    subject.name(),
                    subject.email(),
                    subject.active(),
                    user.grants().stream()
                            .map(grant -> new UserRoleDto(grant.role().value(), ScopeId.valueOf(grant.scope())))
                            .distinct()
                            .toList());
        }

        List<?> cells() {
            return List.of(
                    id,
                    name,
                    email,
                    active,
                    roles.stream()
                            .map(held -> held.role() + (held.unitId() == null ? "" : " in " + held.unitId()))
                            .collect(Collectors.joining(" / ")));
        }
    }

    record LogDto(
            UUID id,
            Instant at,
            String kind,
            String action,
            String requestId,
            String caller,
            @Nullable String permission,
            @Nullable String resourceId,
            List<String> units,
            @Nullable Boolean decision,
            String reason) {
        static LogDto of(AuditRecord r) {
            return new LogDto(
                    r.id(),
                    r.at(),
                    r.kind(),
                    r.action(),
                    r.requestId(),
                    r.caller(),
                    r.permission(),
                    r.resourceId(),
                    r.scopes(),
                    r.decision(),
                    r.reason());
        }
    }

    private final Users users;
    private final Logs logs;

    public BackOfficeRoutes(Users users, Logs logs) {
        this.users = users;
        this.logs = logs;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get("/v1/backoffice/users", "The users, with the roles that they hold now")
                        .needs(VIEW_USERS)
                        .query("search", String.class, SEARCH)
                        .pages(UserDto.class)
                        .to(request -> Reply.ok(users.list(request.caller(), request.query("search"), request.page())
                                .map(UserDto::of))),
                Export.declare(Route.get("/v1/backoffice/users/export", "The users, as a download"))
                        .needs(EXPORT_USERS)
                        .query("search", String.class, SEARCH)
                        .to(request -> Export.reply(
                                request,
                                "users",
                                COLUMNS,
                                users.export(request.caller(), request.query("search"))
                                        .map(UserDto::of),
                                UserDto::cells)),
                Route.get("/v1/backoffice/logs", "Decisions and changes, newest first")
                        .needs(VIEW_LOGS)
                        .query("kind", String.class, "`decision` or `change`")
                        .query("caller", String.class, "Who asked, or made the change")
                        .query("request_id", String.class, "One request's records")
                        .query("unit_id", String.class, "Where the resource lay")
                        .query("from", Instant.class, "From this instant on")
                        .query("to", Instant.class, "Before this instant")
                        .pages(LogDto.class)
                        .to(this::logs));
    }

    private Reply logs(Request request) {
        AuditQuery query = new AuditQuery(
                request.query("kind"),
                null,
                request.query("caller"),
                null,
                request.query("request_id"),
                null,
                null,
                request.query("unit_id"),
                request.instant("from"),
                request.instant("to"));
        return Reply.ok(logs.list(request.caller(), query, request.page()).map(LogDto::of));
    }
}
