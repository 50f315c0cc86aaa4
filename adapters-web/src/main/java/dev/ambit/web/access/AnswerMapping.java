package dev.ambit.web.access;

import dev.ambit.application.access.Evaluations;
import dev.ambit.application.access.SqlRenderer;
import dev.ambit.domain.decision.Explanation;
import dev.ambit.domain.decision.HeldRole;
import dev.ambit.domain.decision.PermissionMap;
import dev.ambit.domain.directory.Subject;
import dev.ambit.web.access.AnswerDtos.AllowanceUsedDto;
import dev.ambit.web.access.AnswerDtos.ExplanationDto;
import dev.ambit.web.access.AnswerDtos.HeldRoleDto;
import dev.ambit.web.access.AnswerDtos.SessionDto;
import dev.ambit.web.access.AnswerDtos.SqlDto;
import dev.ambit.web.json.WireValues;
import java.util.List;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.ReportingPolicy;
import org.mapstruct.factory.Mappers;

/** Maps the PDP's answers to DTOs. */
@Mapper(uses = WireValues.class, unmappedTargetPolicy = ReportingPolicy.ERROR)
interface AnswerMapping {
    AnswerMapping INSTANCE = Mappers.getMapper(AnswerMapping.class);

    @Mapping(target = "reason", source = "why.text")
    @Mapping(target = "code", source = "why.reason")
    @Mapping(target = "warnings", source = "allWarnings")
    ExplanationDto dto(Boolean decision, Explanation why, List<String> allWarnings);

    @Mapping(target = ".", source = "held")
    @Mapping(target = "id", source = "held.grantId")
    @Mapping(target = "allowance", source = "index")
    AllowanceUsedDto dto(Explanation.ByGrant grant);

    HeldRoleDto dto(HeldRole role);

    SessionDto dto(Subject subject, PermissionMap map);

    @Mapping(target = ".", source = "map")
    AnswerDtos.SubjectPermissionsDto dto(Evaluations.Permitted permitted);

    SqlDto dto(SqlRenderer.Sql sql);
}
