package dev.ambit.bootstrap.server;

import dev.ambit.application.access.Access;
import dev.ambit.application.directory.GrantRepository;
import dev.ambit.application.scim.ScimGroups;
import dev.ambit.application.scim.ScimReads;
import dev.ambit.application.scim.ScimRepository;
import dev.ambit.application.scim.ScimUsers;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.persistence.scim.JdbiScim;
import dev.ambit.web.scim.ScimRoutes;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** SCIM's Users and Groups. */
@Configuration(proxyBeanMethods = false)
@Import({JdbiScim.class, ScimReads.class, ScimGroups.class})
class ScimWiring {
    @Bean
    ScimUsers scimUsers(Access access, ScimRepository repository, GrantRepository grants, Settings settings) {
        return new ScimUsers(access, repository, grants, settings.scimSubjectId);
    }

    @Bean
    ScimRoutes scimRoutes(ScimReads reads, ScimUsers users, ScimGroups groups, Settings settings) {
        return new ScimRoutes(reads, users, groups, settings.publicUrl);
    }
}
