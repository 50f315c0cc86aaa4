package dev.ambit.domain.decision.oracle;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.ListTest;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.condition.TextTest;
import dev.ambit.domain.decision.Circumstances;
import dev.ambit.domain.decision.Limits;
import dev.ambit.domain.decision.PassedGrant;
import dev.ambit.domain.decision.Pdp;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.decision.oracle.World.GrantEntry;
import dev.ambit.domain.decision.oracle.World.Question;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.directory.Validity;
import dev.ambit.domain.fixture.InMemoryDirectory;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import dev.ambit.domain.policy.When;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A world in the domain's own types, as loading its files would give it. */
public final class LoadedWorld {
    private static final Map<String, Comparison> COMPARISONS = Map.of(
            "==",
            Comparison.EQ,
            "!=",
            Comparison.NE,
            "<",
            Comparison.LT,
            "<=",
            Comparison.LE,
            ">",
            Comparison.GT,
            ">=",
            Comparison.GE);

    private final Map<String, Role> roles = new LinkedHashMap<>();
    private final InMemoryDirectory directory = new InMemoryDirectory();
    private final Policy policy;

    public LoadedWorld(World world) {
        world.roles().forEach((name, role) -> roles.put(name, role(name, role)));
        policy = Policy.named("random", catalog(world.shape()))
                .combine(world.nearest() ? Policy.Combine.NEAREST : Policy.Combine.UNION)
                .roles(List.copyOf(roles.values()))
                .rules(world.rules().stream().map(LoadedWorld::rule).toList())
                .build();
        world.scopes().forEach((id, scope) -> directory.putScope(id, scope.type(), scope.parent(), scope.attributes()));
        world.people().forEach((id, person) -> {
            directory.put(new Subject(
                    new SubjectId(id), person.type(), "", "", person.active(), Attributes.of(person.attributes())));
            person.grants()
                    .forEach(grant -> directory.grant(new GrantTerms(
                            new SubjectId(id),
                            new RoleName(grant.role()),
                            ScopeId.orNull(grant.scope()),
                            validity(grant),
                            narrowing(grant),
                            null,
                            Attributes.of(grant.attributes()))));
        });
        for (World.Share share : world.shares()) {
            GrantEntry grant = share.grant();
            Holders holders = new Holders(
                    share.role() == null ? null : new RoleName(share.role()),
                    ScopeId.orNull(share.scope()),
                    share.below());
            directory.grant(new GrantTerms(
                    SubjectId.HOLDERS,
                    new RoleName(grant.role()),
                    ScopeId.orNull(grant.scope()),
                    validity(grant),
                    narrowing(grant),
                    holders,
                    Attributes.of(grant.attributes())));
        }
    }

    public Policy policy() {
        return policy;
    }

    public InMemoryDirectory directory() {
        return directory;
    }

    public Pdp pdp() {
        return new Pdp(policy, directory, World.NOW);
    }

    public Plan plan(Question question) {
        return pdp().plan(principal(question), new Permission(World.TYPE, question.action()), circumstances(question));
    }

    public RowFilter filter(Question question) {
        return plan(question).filter(properties(question, "resource"));
    }

    public Principal principal(Question question) {
        return new Principal(
                new SubjectId(question.subject()),
                "user",
                properties(question, "subject"),
                question.claims(),
                question.passed().stream().map(this::passed).toList(),
                question.limits().stream()
                        .map(limit -> new Limits(
                                limit.actions() == null ? null : permissions(limit.actions()),
                                ScopeId.orNull(limit.scope())))
                        .toList());
    }

    public static Circumstances circumstances(Question question) {
        return new Circumstances(properties(question, "action"), properties(question, "context"));
    }

    /** The row as a stored resource. */
    public static Resource resource(Map<String, Object> row) {
        return new Resource((String) row.get("id"), Attributes.NONE, Attributes.of(row));
    }

    private static Attributes properties(Question question, String variable) {
        return Attributes.declared(variable, question.properties().get(variable), World.ATTRIBUTES.get(variable));
    }

    private PassedGrant passed(GrantEntry grant) {
        Role role = grant.role() == null ? PassedGrant.roleOf(permissions(grant.actions())) : roles.get(grant.role());
        return new PassedGrant(
                role,
                ScopeId.orNull(grant.scope()),
                validity(grant),
                narrowing(grant),
                Attributes.of(grant.attributes()));
    }

    private static Validity validity(GrantEntry grant) {
        return Validity.of(grant.startsAt(), grant.expiresAt());
    }

    private static Narrowing narrowing(GrantEntry grant) {
        return Narrowing.of(
                grant.resourceType(),
                grant.resourceId(),
                grant.where().stream()
                        .collect(Collectors.toMap(
                                World.Where::attribute,
                                where -> new Narrowing.Entry(Narrowing.Mode.spelled(where.mode()), where.value()))));
    }

    private static Catalog catalog(World.Shape shape) {
        Placement placement = new Placement(
                shape.places().stream().map(name -> attribute("resource", name)).toList(), shape.first());
        ResourceType type = new ResourceType(
                World.TYPE,
                World.ACTIONS,
                World.ATTRIBUTES.get("resource"),
                placement,
                shape.via() == null ? Map.of() : Map.of("bill", placement.via(shape.via())),
                shape.owned() ? attribute("resource", "author") : null,
                null);
        return new Catalog(
                List.of(type),
                Stream.of(Term.Source.values())
                        .filter(source -> source != Term.Source.RESOURCE)
                        .collect(
                                Collectors.toMap(source -> source, source -> World.ATTRIBUTES.get(source.variable()))));
    }

    private Role role(String name, World.RoleEntry role) {
        List<Allowance> own = new ArrayList<>();
        for (World.Allow allow : role.allow()) {
            own.add(new Allowance(
                    new RoleName(name),
                    own.size(),
                    permissions(allow.actions()),
                    Reach.valueOf(allow.reach().toUpperCase(Locale.ROOT)),
                    allow.own(),
                    when(allow.when())));
        }
        return new Role(
                new RoleName(name),
                "",
                role.at(),
                role.hides(),
                role.includes().stream().map(roles::get).toList(),
                own);
    }

    private static Rule rule(World.RuleEntry rule) {
        return new Rule(
                "rule",
                rule.allows() ? Rule.Effect.ALLOW : Rule.Effect.DENY,
                permissions(rule.actions()),
                when(rule.when()),
                "");
    }

    private static Set<Permission> permissions(List<String> actions) {
        return actions.stream()
                .map(action -> new Permission(World.TYPE, action))
                .collect(Collectors.toSet());
    }

    private static When when(Expression expression) {
        return expression == null
                ? When.ALWAYS
                : new When(expression.toString(), Map.of(World.TYPE, condition(expression)));
    }

    public static Condition condition(Expression expression) {
        Expression.Call call = (Expression.Call) expression;
        Expression first = call.arguments().get(0);
        Expression last = call.arguments().get(call.arguments().size() - 1);
        return switch (call.name()) {
            case "!" -> Condition.not(condition(first));
            case "&&" -> Condition.all(condition(first), condition(last));
            case "||" -> Condition.any(condition(first), condition(last));
            case "?" ->
                Condition.any(
                        Condition.all(
                                condition(first), condition(call.arguments().get(1))),
                        Condition.all(Condition.not(condition(first)), condition(last)));
            case "exists" -> Condition.lists(ListTest.OVERLAPS, term(first), term(last));
            case "all" -> Condition.lists(ListTest.SUBSET, term(first), term(last));
            case "has" -> new Condition.Has((Term.Attribute) term(first));
            case "in" -> Condition.in(term(first), term(last));
            case "startsWith" -> Condition.match(TextTest.STARTS_WITH, term(first), term(last));
            case "endsWith" -> Condition.match(TextTest.ENDS_WITH, term(first), term(last));
            case "contains" -> Condition.match(TextTest.CONTAINS, term(first), term(last));
            default -> Condition.compare(COMPARISONS.get(call.name()), term(first), term(last));
        };
    }

    private static Term term(Expression operand) {
        if (operand instanceof Expression.Call call) {
            List<Term> inputs = call.arguments().stream().map(LoadedWorld::term).toList();
            return call.name().equals("size")
                    ? new Term.Size((Term.Attribute) inputs.get(0))
                    : Term.Computed.of(new Functions.AsFormula(call.name(), inputs));
        }
        if (operand instanceof Expression.Read read) {
            return switch (read.variable() + "." + read.attribute()) {
                case "subject.type" -> Term.Attribute.SUBJECT_TYPE;
                case "scope.id" -> Term.Attribute.SCOPE_ID;
                case "scope.type" -> Term.Attribute.SCOPE_TYPE;
                default -> attribute(read.variable(), read.attribute());
            };
        }
        return operand instanceof Expression.FromNow from
                ? new Term.Now(Duration.ofSeconds(from.seconds()))
                : new Term.Literal(((Expression.Value) operand).value());
    }

    private static Term.Attribute attribute(String variable, String name) {
        return new Term.Attribute(
                Term.Source.valueOf(variable.toUpperCase(Locale.ROOT)),
                name,
                World.ATTRIBUTES.get(variable).getOrDefault(name, AttributeType.STRING));
    }
}
