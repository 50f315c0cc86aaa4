package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.support.SharedServer.AMBIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Tenant;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code q} of the lists, on a database that is made as Ambit makes its own. */
class NameSearchTest {

    @Test
    void aSearchFindsNothingThatTheCallerMayNotView() {
        Tenant t = Tenant.on(AMBIT);
        for (String scope : new String[] {t.lab(), t.annex()}) {
            String parent = scope.equals(t.lab()) ? t.department() : t.root();
            t.operator()
                    .put("/v1/scopes/" + scope, Map.of("type", "unit", "parent", parent, "name", "Équipe"))
                    .expect(200);
        }

        assertThat(t.asDelegate().get("/v1/scopes?q=equipe").items("id")).containsExactly(t.lab());
    }

    @ParameterizedTest
    @CsvSource({
        "Élodie, melodie, false",
        "Élodie, él_die, false",
        "Élodie, é%, false",
        "Élodie, é.*, false",
        "Élodie, \u0327, false",
        "한국, 하, false",
        "Élodie, élodie, true",
        "Élodie, elodie, true",
        "Elodie, ÉLODIE, true",
        "E\u0301lodie, élo, true",
        "Élodie, e\u0301lo, true",
        "Łódź, lodz, true",
        "Søren, SOREN, true",
        "Straße, STRASSE, true",
        "Strasse, straße, true",
        "Œuvre, oeuvre, true",
        "İpek Işık, ipek isik, true",
        "Nguyễn Đức, nguyen duc, true",
        "ΟΔΥΣΣΕΑΣ, οδυσσέας, true",
        "Пётр, петр, true",
        "ＡＢＣ商事, abc商, true",
        "한국, 국, true",
        "5% é\\, 5% e\\, true"
    })
    void caseAndAccentsDoNotCount(String name, String search, boolean found) {
        String id = "n" + UUID.randomUUID();
        AMBIT.operator().put("/v1/subjects/" + id, Map.of("name", name)).expect(201);
        AMBIT.operator()
                .put("/v1/scopes/" + id, Map.of("type", "unit", "name", name))
                .expect(201);

        for (String list : new String[] {"/v1/subjects", "/v1/scopes"}) {
            String path = list + "?limit=1000&q=" + URLEncoder.encode(search, StandardCharsets.UTF_8);
            assertThat(AMBIT.operator().get(path).items("id").contains(id))
                    .as(list)
                    .isEqualTo(found);
        }
    }
}
