package dev.ambit.bootstrap.server;

import dev.ambit.application.access.SqlRenderer;
import dev.ambit.application.audit.reading.AuditRepository;
import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.application.directory.DirectoryListings;
import dev.ambit.application.directory.GrantRepository;
import dev.ambit.application.identity.TokenRepository;
import dev.ambit.application.input.TextDecoder;
import dev.ambit.application.state.Exclusive;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.application.state.StateStore;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.persistence.audit.AuditTable;
import dev.ambit.persistence.audit.BatchingDecisionLog;
import dev.ambit.persistence.audit.JdbiAudit;
import dev.ambit.persistence.database.AdvisoryLocks;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.directoryfile.DirectoryFiles;
import dev.ambit.persistence.embedded.EmbeddedPostgres;
import dev.ambit.persistence.policy.YamlPolicyCompiler;
import dev.ambit.persistence.sql.PostgresRenderer;
import dev.ambit.persistence.state.JdbiGrants;
import dev.ambit.persistence.state.JdbiListings;
import dev.ambit.persistence.state.JdbiResources;
import dev.ambit.persistence.state.JdbiStateStore;
import dev.ambit.persistence.state.JdbiTokens;
import dev.ambit.persistence.text.SavedText;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/** The adapters of the database and of files. */
@Configuration(proxyBeanMethods = false)
class StorageWiring {

    /** Started only if no database URL is given. */
    @Bean
    @Lazy
    EmbeddedPostgres embeddedPostgres(Settings settings) {
        return EmbeddedPostgres.start(settings.dataDir);
    }

    @Bean
    Database database(Settings settings, ObjectProvider<EmbeddedPostgres> embedded) {
        if (settings.databaseUrl != null) {
            return Database.open(new Database.Address(settings.databaseUrl, null, null));
        }
        // Spring closes beans in the reverse order of their making, so this one outlives the pool.
        EmbeddedPostgres own = embedded.getObject();
        return Database.open(new Database.Address(own.jdbcUrl(), own.user(), own.password()));
    }

    @Bean
    AuditTable auditTable(Database database) {
        return new AuditTable(database);
    }

    @Bean
    BatchingDecisionLog batchingDecisionLog(Database database, AuditTable table, Settings settings) {
        return new BatchingDecisionLog(
                database, table, BatchingDecisionLog.DEFAULT_CAPACITY_BYTES, settings.stalenessLimit);
    }

    @Bean
    StateStore stateStore(Database database, AuditTable audit) {
        return new JdbiStateStore(database, audit);
    }

    @Bean
    AuditRepository auditRepository(Database database) {
        return new JdbiAudit(database);
    }

    @Bean
    GrantRepository grantRepository(Database database) {
        return new JdbiGrants(database);
    }

    @Bean
    TokenRepository tokenRepository(Database database) {
        return new JdbiTokens(database);
    }

    @Bean
    ResourceRepository resourceRepository(Database database) {
        return new JdbiResources(database);
    }

    @Bean
    DirectoryListings directoryListings(Database database) {
        return new JdbiListings(database);
    }

    @Bean
    Exclusive exclusive(Database database) {
        return new AdvisoryLocks(database);
    }

    @Bean
    PolicyCompiler policyCompiler() {
        return new YamlPolicyCompiler();
    }

    @Bean
    DirectoryFileReader directoryFileReader() {
        return new DirectoryFiles();
    }

    @Bean
    TextDecoder textDecoder() {
        return new SavedText();
    }

    @Bean
    SqlRenderer sqlRenderer() {
        return new PostgresRenderer();
    }
}
