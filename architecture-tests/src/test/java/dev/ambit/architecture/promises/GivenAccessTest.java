package dev.ambit.architecture.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GivenAccessTest {
    static List<Path> releasedPolicies() throws IOException {
        List<Path> policies = new ArrayList<>();
        for (Release release : Release.all()) {
            policies.addAll(release.policies());
        }
        return policies;
    }

    @ParameterizedTest
    @MethodSource("releasedPolicies")
    void aReleasedPolicyGivesExactlyWhatItGave(Path folder) throws IOException {
        assertThat(Facts.read(folder.resolve(Release.ACCESS)).differencesFrom(GivenAccess.in(folder)))
                .as("An upgrade must not change what %s gives. See 'Compatibility promises' in CONTRIBUTING.md", folder)
                .isEmpty();
    }

    /** Each edit of the policy has the effect that a careless upgrade would have. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        note: {actions: [view, edit]} | note: {actions: [view, edit, burn]}         | pattern *:* gained: note:burn
        note: {actions: [view, edit]} | note: {actions: [view, edit, burn]}         | subject everything gained: note:burn on all
        note: {actions: [view, edit]} | note: {actions: [view, edit], scope: place} | placements gained: note:edit by [place]
        note: {actions: [view, edit]} | note: {actions: [view, edit], scope: place} | subject everything-at-a gained: note:edit on @a, @below-a
        "ambit.grants:*"              | "ambit.grants:*", "ambit.roles:edit"        | subject granting gained: ambit.roles:edit on all
        "ambit.grants:*"              | "ambit.grants:view"                         | subject granting lost: ambit.grants:edit on all
        "ambit.*:*"], when: has       | "ambit.*:view"], when: has                  | subject barred-operator gained: ambit.policy:edit on all
        """)
    void aGainOrALossIsCaught(String text, String replacement, String report) throws IOException {
        Path wide = Release.first().policy("wide");
        String changed = Files.readString(wide.resolve("policy.yaml")).replace(text, replacement);

        assertThat(Facts.read(wide.resolve(Release.ACCESS))
                        .differencesFrom(GivenAccess.of(GivenAccess.compile(changed), wide)))
                .contains(report);
    }
}
