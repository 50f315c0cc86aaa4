package dev.ambit.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.Javalin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The ceiling: a Javalin route that parses the JSON and decides nothing. */
public final class BareJavalin {

    private BareJavalin() {}

    public static void main(String[] arguments) {
        ObjectMapper json = new ObjectMapper();
        Javalin.create(config -> {
                    config.routes.get("/readyz", context -> context.result("ready"));
                    config.routes.post(
                            Contestant.EVALUATION,
                            context -> context.contentType("application/json")
                                    .result(
                                            json.readTree(context.bodyAsBytes()).has("subject")
                                                    ? "{\"decision\":true}"
                                                    : "{\"decision\":false}"));
                })
                .start("127.0.0.1", Integer.parseInt(arguments[0]));
    }

    static Contestant start(Path folder) throws IOException, InterruptedException {
        int port = Contestant.freePort();
        List<String> command = List.of(
                Contestant.tool("java"),
                "-cp",
                System.getProperty("java.class.path"),
                BareJavalin.class.getName(),
                String.valueOf(port));
        return new Contestant(command, port, "/readyz", folder.resolve("javalin.log"));
    }
}
