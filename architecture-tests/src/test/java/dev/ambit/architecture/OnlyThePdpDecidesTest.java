package dev.ambit.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static dev.ambit.architecture.Codebase.holds;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.lang.ArchCondition;
import dev.ambit.application.access.Authority;
import dev.ambit.application.access.Caller;
import dev.ambit.application.input.Counted;
import dev.ambit.application.input.Page;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.violations.ApplicationViolations;
import dev.ambit.application.violations.carbon.CarbonViolations;
import dev.ambit.bootstrap.demo.Example;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Evidence;
import dev.ambit.domain.decision.PassedGrant;
import dev.ambit.domain.decision.Pdp;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.files.policy.YamlPolicyCompiler;
import dev.ambit.web.violations.WebViolations;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Nothing outside {@code domain.decision} works out who may do what, and nothing asks it off the record. */
class OnlyThePdpDecidesTest {
    private static final String PDP = "dev.ambit.domain.decision";
    /** The commands that work on files, with no server and so no trail. */
    private static final String OFFLINE = "dev.ambit.application.offline";

    @Test
    void onlyThePdpReadsWhatARoleOrARuleAllows() {
        holds(
                noClasses()
                        .that()
                        .resideOutsideOfPackages(PDP, "dev.ambit.domain.policy")
                        .should()
                        .accessTargetWhere(member(Role.class, "allowances", "allowancesFor")
                                .or(member(Policy.class, "rules", "rulesFor", "substitutions")))
                        .because(
                                "a second reading would drift from the first. Ask a Guard, or add the question to domain.decision"),
                ApplicationViolations.ReadsAllowances.class,
                ApplicationViolations.ReadsRules.class);
    }

    @Test
    void onlyThePdpEvaluatesACondition() {
        holds(
                noClasses()
                        .that()
                        .resideOutsideOfPackages(PDP, "dev.ambit.domain.condition")
                        .should()
                        .accessTargetWhere(member(Condition.class, "bind"))
                        .because("one condition alone is not a decision. Ask a Guard"),
                ApplicationViolations.EvaluatesAWhen.class);
    }

    @Test
    void aServerAsksThePdpOnlyThroughTheAuditedGuard() {
        holds(
                noClasses()
                        .that()
                        .resideOutsideOfPackages(PDP, "dev.ambit.application.access..", OFFLINE)
                        .should()
                        .accessTargetWhere(member(Pdp.class, "plan", "delegation", "checkUnlessOwn"))
                        .because("every decision belongs on the audit trail. Get a Guard from Access"),
                ApplicationViolations.AsksWithoutAudit.class);
    }

    @Test
    void noRouteActsOnAmbitsOwnAuthority() {
        holds(
                noClasses()
                        .that()
                        .resideInAnyPackage(
                                "dev.ambit.web..", "dev.ambit.accred..", "dev.ambit.persistence..", "dev.ambit.files..")
                        .should()
                        .accessTargetWhere(
                                member(Authority.class, "SYSTEM").or(member(Ledger.class, "write", "rehearse")))
                        .because("that asks nobody. Call a use case, which writes through Access"),
                WebViolations.WritesUnguarded.class,
                WebViolations.ActsAsTheSystem.class);
    }

    @Test
    void aRepositoryListsOnlyThroughARowFilter() {
        holds(
                methods()
                        .that()
                        .areDeclaredInClassesThat()
                        .areInterfaces()
                        .and()
                        .areDeclaredInClassesThat()
                        .resideInAPackage("dev.ambit.application..")
                        .and()
                        .haveRawReturnType(equivalentTo(Page.class).or(equivalentTo(Counted.class)))
                        .should(ArchCondition.from(DescribedPredicate.describe(
                                "take a RowFilter",
                                (JavaMethod method) -> method.getRawParameterTypes().stream()
                                        .anyMatch(type -> type.isEquivalentTo(RowFilter.class)))))
                        .because(
                                "an unfiltered list must not compile. Add the parameter, and pass it what Guard.filter gives"),
                ApplicationViolations.UnfilteredRepository.class,
                ApplicationViolations.UnfilteredCount.class);
    }

    @Test
    void theCarbonApplicationComparesNoOwnerAndNoRole() {
        holds(
                noMethods()
                        .that()
                        .areDeclaredInClassesThat()
                        .resideInAPackage("dev.ambit..carbon..")
                        .should(ArchCondition.from(DescribedPredicate.describe(
                                "compare an owner or a role", OnlyThePdpDecidesTest::comparesAnOwnerOrARole)))
                        .because(
                                "whose record it is and who has which role is the policy's business. Give the record's attributes to Guard.require"),
                CarbonViolations.ComparesTheOwner.class,
                CarbonViolations.LooksAtARole.class);
    }

    private static boolean comparesAnOwnerOrARole(JavaMethod method) {
        Set<JavaAccess<?>> accesses = method.getAccessesFromSelf();
        boolean compares = accesses.stream().anyMatch(access -> access.getName().startsWith("equals"));
        return accesses.stream().anyMatch(member(SubjectId.class, "equals").or(member(RoleName.class, "equals")))
                || (compares
                        && accesses.stream()
                                .anyMatch(member(Caller.class, "id", "subject", "author")
                                        .or(member(Object.class, "createdBy", "role"))));
    }

    @Test
    void aDecisionOrARowFilterCanBeMadeOnlyInsideThePdp() {
        assertThat(Stream.of(Decision.class, RowFilter.class, Plan.class).filter(OnlyThePdpDecidesTest::canBeForged))
                .as("Keep these classes final, and their constructors and factories out of other packages' reach")
                .isEmpty();
        assertThat(canBeForged(Evidence.class))
                .as("a public record, which the guard must catch")
                .isTrue();
    }

    @Test
    void noRoleIsNamedInMainSource() throws IOException {
        Set<String> roles = new HashSet<>();
        for (String example : Example.NAMES) {
            new YamlPolicyCompiler()
                    .compile(
                            example,
                            Files.readString(Codebase.ROOT
                                    .resolve("examples")
                                    .resolve(example)
                                    .resolve("policy.yaml")))
                    .roles()
                    .forEach(role -> roles.add(role.name().value()));
        }
        // Plain words such as "owner" are also keys of the file formats; those are caught where they become a RoleName.
        roles.removeIf(role -> !role.contains(".") || role.startsWith(Text.RESERVED_PREFIX));

        assertThat(namingARole(Codebase.sources("main"), roles))
                .as("Code asks for permissions, never for roles. Add a permission to the policy and ask a Guard for it")
                .containsExactlyInAnyOrder(BuiltIns.class.getName(), PassedGrant.class.getName());
        assertThat(namingARole(
                        Map.of("A", "if (has(\"calco2.user.principal\"))", "B", "new RoleName(\"owner\")"), roles))
                .containsExactlyInAnyOrder("A", "B");
    }

    private static List<String> namingARole(Map<String, String> sources, Set<String> roles) {
        return sources.entrySet().stream()
                .filter(source -> source.getValue().contains("new RoleName(\"")
                        || roles.stream().anyMatch(role -> source.getValue().contains('"' + role + '"')))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean canBeForged(Class<?> type) {
        Stream<Executable> factories = Arrays.stream(type.getMethods())
                .filter(method -> Modifier.isStatic(method.getModifiers()) && method.getReturnType() == type)
                .map(Executable.class::cast);
        return !Modifier.isFinal(type.getModifiers())
                || type.getConstructors().length > 0
                || factories.findAny().isPresent();
    }

    private static DescribedPredicate<JavaAccess<?>> member(Class<?> owner, String... names) {
        return DescribedPredicate.describe(
                "it is " + owner.getSimpleName() + "." + String.join(" or ", names),
                access -> access.getTargetOwner().isAssignableTo(owner)
                        && List.of(names).contains(access.getName()));
    }
}
