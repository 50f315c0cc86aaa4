package dev.ambit.bootstrap.proxy;

import java.io.IOException;
import java.nio.file.Path;

/** The nginx configuration of the docs, in an nginx that is otherwise set to pass any header on. */
class LenientNginxTest extends SubjectHeaderContract {

    @Override
    String language() {
        return "nginx";
    }

    @Override
    int startProxy(Path folder, String block) throws IOException, InterruptedException {
        return stopLater(Nginx.start(folder, "underscores_in_headers on; ignore_invalid_headers off;\n" + block))
                .port();
    }
}
