package dev.ambit.bootstrap.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.bootstrap.server.Launch;
import dev.ambit.bootstrap.server.Server;
import dev.ambit.bootstrap.settings.Environment;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Commands;
import dev.ambit.bootstrap.support.SharedServer;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.persistence.TestPostgres;
import dev.ambit.web.http.Reply;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from other systems: in another code page, and with columns that Ambit has no use for. */
class ImportOptionsTest {
    private final Tenant t = Tenant.on(SharedServer.AMBIT);

    @ParameterizedTest
    @CsvSource({
        "windows-31j, cp932, 山田",
        "windows-31j, Shift_JIS, 髙橋①",
        "windows-1250, windows-1250, Jiří Dvořák",
        "windows-1250, cp1250, Michał",
        "x-windows-949, cp949, 김똠",
        "windows-1251, cp1251, Иван"
    })
    void anotherCodePageIsRefusedUntilItIsNamed(String charset, String encoding, String name) {
        byte[] file = people(name).getBytes(Charset.forName(charset));

        assertThat(send("", file).expect(422).field("detail")).contains(":2:", "encoding=");
        send("?encoding=" + encoding, file).expect(200);
        assertThat(nameOfAna()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250, windows-1250, Maďar",
        "windows-31j, \"Shift_JIS\", 山田",
        "ISO-8859-15, iso-8859-15, Œuvre",
        "UTF-8, windows-1250, Jiří",
        "UTF-8, ISO-8859-1, Jiří",
        "UTF-8, binary, Jiří",
        "windows-1252, utf-8, Zoé"
    })
    void theCharsetOfTheContentTypeCountsUnlessTheContentSaysOtherwise(String charset, String label, String name) {
        t.operator()
                .send(
                        "POST",
                        "/v1/import",
                        "text/csv; charset=" + label,
                        people(name).getBytes(Charset.forName(charset)))
                .expect(200);

        assertThat(nameOfAna()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1250", "utf8mb4"})
    void theCharsetOfTheBodyIsNotThatOfTheQuery(String label) {
        String file = "id,name,email,Oddělení\n" + t.ana() + ",Ana Sample,,x\n";

        t.operator()
                .send(
                        "POST",
                        "/v1/import?ignore_columns=Odd%C4%9Blen%C3%AD",
                        "text/csv; charset=" + label,
                        file.getBytes(UTF_8))
                .expect(200);

        assertThat(nameOfAna()).isEqualTo("Ana Sample");
    }

    @Test
    void anEncodingThatIsUnknownOrDoesNotFitIsRefused() {
        byte[] western = people("Zoé").getBytes(Charset.forName("windows-1252"));

        assertThat(send("?encoding=klingon", western).expect(400).field("field"))
                .isEqualTo("encoding");
        assertThat(send("?encoding=utf-8", western).expect(422).field("detail")).contains(":2:", "UTF-8");
        assertThat(send("?encoding=cp1250", people("Jiří").getBytes(UTF_8))
                        .expect(422)
                        .field("detail"))
                .contains("is UTF-8");
        assertThat(nameOfAna()).isEmpty();
    }

    @Test
    void aByteOrderMarkCountsBeforeTheEncodingWhichServesEveryFormat() {
        send("?encoding=cp1250", ("\uFEFF" + people("Jiří")).getBytes(UTF_8)).expect(200);
        assertThat(nameOfAna()).isEqualTo("Jiří");

        for (String text : new String[] {
            "subjects: [{id: %s, name: Paweł}]", "{\"subjects\": [{\"id\": \"%s\", \"name\": \"Paweł\"}]}"
        }) {
            send("?encoding=cp1250", text.formatted(t.ana()).getBytes(Charset.forName("windows-1250")))
                    .expect(200);
            assertThat(nameOfAna()).isEqualTo("Paweł");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"expires", "Expiry", "Valid Until", "End Date", "team"})
    void aColumnThatMayBeALimitIsNeitherDroppedNorOffered(String limit) {
        String file = "subject,role,scope,Desk,%s\n%s,viewer,%s,4,2020-01-01\n".formatted(limit, t.ana(), t.lab());

        assertThat(send("", file).expect(422).field("detail")).contains("ignore_columns=Desk ");
        assertThat(send("?ignore_columns=Desk", file).expect(422).field("detail"))
                .contains(limit)
                .doesNotContain("ignore_columns");
        send("?ignore_columns=*", file).expect(422);
        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
    }

    @Test
    void ignoringTheScopeDoesNotMakeAGrantGlobal() {
        send("?ignore_columns=scope", "subject,role,scope\n" + t.ana() + ",viewer," + t.lab())
                .expect(422);
        assertThat(t.may(t.ana(), "view", t.annex())).isFalse();
    }

    @Test
    void theColumnsThatTheMessageOffersCanBeIgnored() {
        String file = "ID,Name,Email,Hire Date,\"Site, Floor\"\n" + t.ana() + ",Ana Sample,,soon,3\n";
        String offer = "Hire Date,Site Floor";

        assertThat(send("", file).expect(422).field("detail")).contains("ignore_columns=" + offer);
        send("?ignore_columns=" + Reply.segment(offer), file).expect(200);
        assertThat(nameOfAna()).isEqualTo("Ana Sample");
    }

    @Test
    void anIgnoredColumnMayBeRepeatedOrAbsentOrHaveANameThatAmbitKnows() {
        String file = "id,name,email,Phone,Phone,Type,Role\n" + t.ana() + ",Ana Sample,,1,2,Part-time,Chemist\n";

        send("?ignore_columns=phone,type&ignore_columns=ROLE,fax", file).expect(200);
        assertThat(t.operator().get("/v1/subjects/" + t.ana()).field("type")).isEqualTo("user");
        assertThat(nameOfAna()).isEqualTo("Ana Sample");
    }

    @Test
    void theCommandHasAFlagForEach(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("people.csv"),
                "id;name;email;Oddělení;Desk\n" + t.ana() + ";Jiří;;x;4\n",
                Charset.forName("windows-1250"));

        Commands.Result result = Commands.run(
                Map.of("AMBIT_URL", t.ambit().url(), "AMBIT_TOKEN", TestServer.OPERATOR_TOKEN),
                "import",
                "--encoding=windows-1250",
                "--ignore-columns=Oddělení,Desk",
                file.toString());

        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(nameOfAna()).isEqualTo("Jiří");
    }

    @Test
    void serveHasThemTooAndReadsTheSameFileAgainWhenTheyChange(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("people.csv"),
                "id;name;email;Desk\njiri;Jiří Dvořák;jiri@example.org;4\n",
                Charset.forName("windows-1250"));
        String database = TestPostgres.newDatabase().jdbcUrl();

        assertThatThrownBy(() -> served(database, file)).hasMessageContaining("--encoding");
        assertThatThrownBy(() -> served(database, file, "--encoding=klingon")).hasMessageContaining("--encoding");
        assertThatThrownBy(() -> served(database, file, "--encoding=cp1250")).hasMessageContaining("--ignore-columns");
        assertThat(served(database, file, "--encoding=cp1250", "--ignore-columns=Desk,email"))
                .contains("Jiří Dvořák")
                .doesNotContain("jiri@example.org");
        assertThat(served(database, file, "--encoding=cp1250", "--ignore-columns=Desk"))
                .contains("Jiří Dvořák", "jiri@example.org");
    }

    /** The file's one subject, as a server that was started with it has them. */
    private static String served(String database, Path file, String... flags) {
        Environment environment = new Environment(Map.of(
                "AMBIT_PORT",
                "0",
                "AMBIT_DATABASE_URL",
                database,
                "AMBIT_OPERATOR_TOKEN",
                TestServer.OPERATOR_TOKEN,
                "AMBIT_IMPORT",
                file.toString()));
        try (Server server = Server.start(Launch.of(Settings.parse(environment, flags), environment))) {
            return new Client(server.url(), Map.of())
                    .bearer(TestServer.OPERATOR_TOKEN)
                    .get("/v1/subjects/jiri")
                    .text();
        }
    }

    private String people(String name) {
        return "id,name,email\n" + t.ana() + "," + name + ",\n";
    }

    private String nameOfAna() {
        return t.operator().get("/v1/subjects/" + t.ana()).field("name");
    }

    private Client.Answer send(String query, String file) {
        return send(query, file.getBytes(UTF_8));
    }

    private Client.Answer send(String query, byte[] file) {
        return t.operator().send("POST", "/v1/import" + query, "application/octet-stream", file);
    }
}
