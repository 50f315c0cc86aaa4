package dev.ambit.persistence.state;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.directory.NewRole;
import dev.ambit.application.input.JsonFields;
import dev.ambit.application.state.Token;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Admission;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.directory.Validity;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.persistence.database.StoredJson;
import dev.ambit.persistence.state.Rows.DefinitionJson;
import dev.ambit.persistence.state.Rows.GrantRow;
import dev.ambit.persistence.state.Rows.ResourceRow;
import dev.ambit.persistence.state.Rows.RoleRow;
import dev.ambit.persistence.state.Rows.ScopeRow;
import dev.ambit.persistence.state.Rows.SubjectRow;
import dev.ambit.persistence.state.Rows.TokenJson;
import dev.ambit.persistence.state.Rows.TokenRow;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.ReportingPolicy;
import org.mapstruct.factory.Mappers;

/** Maps between rows and the domain. */
@Mapper(unmappedTargetPolicy = ReportingPolicy.ERROR)
interface RowMapping {
    RowMapping INSTANCE = Mappers.getMapper(RowMapping.class);

    @Mapping(target = ".", source = "admission")
    @Mapping(
            target = "defaultRole",
            expression = "java(java.util.Objects.toString(scope.admission().defaultRole(), null))")
    ScopeRow row(Scope scope);

    @Mapping(target = "source", expression = "java(subject.source().isLocal() ? null : subject.source().name())")
    SubjectRow row(Subject subject);

    @Mapping(target = ".", source = "terms")
    @Mapping(target = "startsAt", source = "terms.validity.startsAt")
    @Mapping(target = "expiresAt", source = "terms.validity.expiresAt")
    @Mapping(target = "resourceType", source = "terms.narrowing.resourceType")
    @Mapping(target = "resourceId", source = "terms.narrowing.resourceId")
    @Mapping(target = "narrowedWhere", source = "terms.narrowing")
    @Mapping(target = "subject", expression = "java(grant.terms().subjectOrNull())")
    @Mapping(
            target = "attributes",
            expression = "java(grant.terms().attributes().isEmpty() ? null : object(grant.terms().attributes()))")
    GrantRow row(Grant grant);

    default @Nullable Map<String, Object> json(@Nullable Holders holders) {
        return holders == null ? null : holders.asJson();
    }

    default @Nullable Holders holders(@Nullable Map<String, Object> json) {
        if (json == null) {
            return null;
        }
        JsonFields fields = JsonFields.of("holders", json);
        String role = fields.text("role");
        return Holders.of(
                json.containsKey("everyone"),
                role == null ? null : new RoleName(role),
                ScopeId.orNull(fields.text("scope")),
                json.containsKey("below"));
    }

    TokenRow row(Token token);

    @Mapping(target = ".", source = "key")
    ResourceRow row(StoredResource resource);

    default RoleRow row(CustomRole role) {
        Map<String, Object> definition = StoredJson.readObject(StoredJson.write(json(role.definition())));
        return new RoleRow(
                role.key().toString(),
                ScopeId.valueOf(role.scope()),
                role.key().name().value(),
                definition);
    }

    TokenJson json(Token token);

    DefinitionJson json(RoleDefinition definition);

    default Scope scope(ScopeRow row) {
        Admission admission = new Admission(
                requireNonNullElse(row.aliases(), List.of()),
                requireNonNullElse(row.subjectIds(), List.of()),
                row.defaultRole() == null ? null : new RoleName(row.defaultRole()));
        return new Scope(
                new ScopeId(row.id()),
                row.type(),
                row.name(),
                ScopeId.orNull(row.parent()),
                Attributes.of(row.attributes()),
                source(row.source()),
                admission);
    }

    default Subject subject(SubjectRow row) {
        return new Subject(
                new SubjectId(row.id()),
                row.type(),
                row.name(),
                row.email(),
                row.active(),
                Attributes.of(row.attributes()),
                ScopeId.orNull(row.home()),
                row.source() == null ? Source.LOCAL : source(row.source()));
    }

    @Mapping(target = "terms", expression = "java(terms(row))")
    Grant grant(GrantRow row);

    Token token(TokenRow row);

    @Mapping(target = "key", expression = "java(new StoredResource.Key(row.type(), row.id()))")
    StoredResource resource(ResourceRow row);

    List<RoleDefinition.Entry> entries(List<Rows.AllowanceJson> json);

    default RoleDefinition definition(DefinitionJson json) {
        return new RoleDefinition(
                json.description(),
                json.at(),
                json.includes(),
                json.hides(),
                entries(json.allow()),
                json.delegated(),
                json.ceiling() == null
                        ? null
                        : new RoleDefinition.Ceiling(
                                entries(json.ceiling().allow()), json.ceiling().includes()));
    }

    default NewRole role(RoleRow row) {
        return new NewRole(
                new CustomRole.Key(ScopeId.orNull(row.scope()), new RoleName(row.name())),
                definition(StoredJson.convert(row.definition(), DefinitionJson.class)));
    }

    default GrantTerms terms(GrantRow row) {
        Map<String, Narrowing.Entry> where = new HashMap<>();
        requireNonNullElse(row.narrowedWhere(), Map.<String, Object>of()).forEach((name, json) -> {
            JsonFields entry = JsonFields.of(name, json);
            where.put(
                    name,
                    new Narrowing.Entry(
                            Narrowing.Mode.spelled(entry.requiredText("mode")),
                            entry.values().get("value")));
        });
        return new GrantTerms(
                row.subject() == null ? SubjectId.HOLDERS : new SubjectId(row.subject()),
                new RoleName(row.role()),
                ScopeId.orNull(row.scope()),
                Validity.of(row.startsAt(), row.expiresAt()),
                Narrowing.of(row.resourceType(), row.resourceId(), where),
                holders(row.holders()),
                Attributes.of(row.attributes()));
    }

    default @Nullable Map<String, Object> where(@Nullable Narrowing narrowing) {
        return narrowing == null || narrowing.where().isEmpty() ? null : narrowing.whereAsJson();
    }

    default @Nullable String text(@Nullable ScopeId id) {
        return ScopeId.valueOf(id);
    }

    default String text(SubjectId id) {
        return id.value();
    }

    default String text(RoleName name) {
        return name.value();
    }

    default String text(Source source) {
        return source.name();
    }

    default String text(Reach reach) {
        return reach.name().toLowerCase(Locale.ROOT);
    }

    default @Nullable ScopeId scopeId(@Nullable String id) {
        return ScopeId.orNull(id);
    }

    default SubjectId subjectId(String id) {
        return new SubjectId(id);
    }

    default Source source(String name) {
        return name.equals(Source.LOCAL.name()) ? Source.LOCAL : new Source(name);
    }

    default Reach reach(String reach) {
        return Reach.valueOf(reach.toUpperCase(Locale.ROOT));
    }

    default Attributes attributes(Map<String, Object> json) {
        return Attributes.of(json);
    }

    default Map<String, Object> object(Attributes attributes) {
        return attributes.asMap();
    }
}
