package dev.ambit.architecture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.ambit.application.state.Ledger;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.RouteAccess;
import dev.ambit.web.http.RouteTable;
import dev.ambit.web.http.Routes;
import dev.ambit.web.violations.WebViolations;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;

/** Guards that are generated from the route table of a running server, so a new route is covered as it is added. */
class DenyMatrixTest {
    private static final String WITH_NO_GRANT = "farid";

    private static TestServer ambit;
    private static List<Route> routes;

    @BeforeAll
    static void start() {
        ambit = TestServer.example("co2").flags("--app", "carbon").start();
        routes = ambit.server().part(RouteTable.class).routes();
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    @TestFactory
    Stream<DynamicTest> withNoTokenEveryRouteThatIsNotPublicAnswers401() {
        return matrix(route -> !(route.access() instanceof RouteAccess.Public), DenyMatrixTest::requireToken);
    }

    @TestFactory
    Stream<DynamicTest> forASubjectWithNoGrantEveryGuardedRouteAnswers403() {
        return matrix(route -> route.access() instanceof RouteAccess.Guarded, DenyMatrixTest::requireGrant);
    }

    @Test
    void theMatrixCatchesARouteThatIsServedMoreOpenlyThanItIsDeclared() {
        assertThatThrownBy(() -> requireToken(guarded("/healthz", BuiltIns.VIEW_POLICY)))
                .hasMessageContaining("GET /healthz must answer 401");
        assertThatThrownBy(() -> requireGrant(guarded("/v1/session", BuiltIns.VIEW_POLICY)))
                .hasMessageContaining("GET /v1/session must answer 403");
    }

    @Test
    void everyPermissionThatARouteNamesExists() {
        assertThat(undefined(routes))
                .as("Add the permission to the policy, or correct the route")
                .isEmpty();
        assertThat(undefined(List.of(guarded("/typo", Permission.parse("carbon_report:veiw")))))
                .containsExactly("GET /typo needs carbon_report:veiw");
    }

    @Test
    void everyClassOfRoutesIsInTheTable() {
        assertThat(unwired(Codebase.MAIN))
                .as("The matrix does not see these. Add them to a wiring class in bootstrap")
                .isEmpty();
        assertThat(unwired(new ClassFileImporter().importClasses(WebViolations.ForgottenRoutes.class)))
                .hasSize(1);
    }

    private static Stream<DynamicTest> matrix(Predicate<Route> which, Consumer<Route> check) {
        assertThat(routes).anyMatch(which);
        return routes.stream()
                .filter(which)
                .map(route -> DynamicTest.dynamicTest(route.toString(), () -> check.accept(route)));
    }

    private static void requireToken(Route route) {
        for (Client client : List.of(ambit.anonymous(), ambit.anonymous().bearer("ambit_no-such-token"))) {
            assertThat(call(client, route).status())
                    .as(
                            "%s must answer 401 without a valid token. Serve it through the enforcement point, or declare it open with a reason",
                            route)
                    .isEqualTo(401);
        }
    }

    private static void requireGrant(Route route) {
        Client.Answer answer = call(ambit.as(WITH_NO_GRANT), route);
        assertThat(answer.status())
                .as(
                        "%s must answer 403 to a subject with no grant, before it reads the body or looks anything up. See that no rule gives its permission to everyone",
                        route)
                .isEqualTo(403);
        assertThat(answer.field("detail")).isEqualTo("Permission denied");
    }

    private static Client.Answer call(Client client, Route route) {
        return client.send(route.method(), route.path().replaceAll("\\{[^}]*}|<[^>]*>", "1"), Reply.JSON, "");
    }

    private static Route guarded(String path, Permission permission) {
        return Route.get(path, "A fixture").needs(permission).to(request -> Reply.noContent());
    }

    private static List<String> undefined(List<Route> some) {
        Catalog catalog = ambit.server().part(Ledger.class).current().policy().catalog();
        return some.stream()
                .flatMap(route -> route.permissions().stream()
                        .filter(named -> !catalog.defines(named))
                        .map(named -> route + " needs " + named))
                .toList();
    }

    private static List<String> unwired(JavaClasses classes) {
        return classes.stream()
                .filter(type -> !type.isInterface() && type.isAssignableTo(Routes.class) && !isWired(type))
                .map(JavaClass::getName)
                .toList();
    }

    private static boolean isWired(JavaClass type) {
        try {
            return ambit.server().part(type.reflect()) != null;
        } catch (NoSuchBeanDefinitionException e) {
            return false;
        }
    }
}
