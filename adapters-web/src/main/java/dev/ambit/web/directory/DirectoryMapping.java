package dev.ambit.web.directory;

import dev.ambit.application.directory.ImportReport;
import dev.ambit.application.directory.NewRole;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.Subject;
import dev.ambit.web.directory.DirectoryDtos.GrantDto;
import dev.ambit.web.directory.DirectoryDtos.HoldersDto;
import dev.ambit.web.directory.DirectoryDtos.ImportDto;
import dev.ambit.web.directory.DirectoryDtos.NarrowedToDto;
import dev.ambit.web.directory.DirectoryDtos.ResourceDto;
import dev.ambit.web.directory.DirectoryDtos.RoleDto;
import dev.ambit.web.directory.DirectoryDtos.ScopeDto;
import dev.ambit.web.directory.DirectoryDtos.SubjectDto;
import dev.ambit.web.directory.DirectoryDtos.WhereDto;
import dev.ambit.web.json.WireValues;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.ReportingPolicy;
import org.mapstruct.factory.Mappers;

/** Maps the directory to DTOs. */
@Mapper(uses = WireValues.class, unmappedTargetPolicy = ReportingPolicy.ERROR)
interface DirectoryMapping {
    DirectoryMapping INSTANCE = Mappers.getMapper(DirectoryMapping.class);

    @Mapping(target = ".", source = "admission")
    @Mapping(
            target = "defaultRole",
            expression = "java(java.util.Objects.toString(scope.admission().defaultRole(), null))")
    ScopeDto dto(Scope scope);

    SubjectDto dto(Subject subject);

    @Mapping(target = ".", source = "key")
    ResourceDto dto(StoredResource resource);

    @Mapping(target = ".", source = "key")
    @Mapping(target = ".", source = "definition")
    RoleDto dto(NewRole role);

    @Mapping(target = ".", source = "terms")
    @Mapping(target = "startsAt", source = "terms.validity.startsAt")
    @Mapping(target = "expiresAt", source = "terms.validity.expiresAt")
    @Mapping(target = "where", source = "terms.narrowing.where")
    @Mapping(target = "resource", source = "terms.narrowing")
    @Mapping(target = "subject", expression = "java(grant.terms().subjectOrNull())")
    GrantDto dto(Grant grant);

    default @Nullable HoldersDto dto(@Nullable Holders holders) {
        return holders == null
                ? null
                : new HoldersDto(
                        Objects.toString(holders.role(), null),
                        ScopeId.valueOf(holders.scope()),
                        holders.below() ? true : null,
                        holders.isEveryone() ? true : null);
    }

    WhereDto dto(Narrowing.Entry entry);

    @Mapping(
            target = "withdrawn",
            expression = "java(dev.ambit.web.http.Problems.WithdrawalDto.of(report.withdrawals()))")
    @Mapping(target = "withdrawnCount", expression = "java(report.withdrawals().entries().size())")
    @Mapping(target = "needsConfirmation", expression = "java(report.withdrawals().needConfirmation())")
    ImportDto dto(Boolean dryRun, ImportReport report);

    default @Nullable NarrowedToDto narrowedTo(Narrowing narrowing) {
        return narrowing.resourceType() == null
                ? null
                : new NarrowedToDto(narrowing.resourceType(), narrowing.resourceId());
    }
}
