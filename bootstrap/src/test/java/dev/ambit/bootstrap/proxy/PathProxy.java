package dev.ambit.bootstrap.proxy;

import java.io.IOException;
import java.nio.file.Path;

/** An nginx that serves Ambit under {@code /authz}, and nothing else. */
public final class PathProxy implements AutoCloseable {
    private final Nginx nginx;

    public PathProxy(Path folder, String ambitUrl, boolean stripsPath) throws IOException, InterruptedException {
        nginx = Nginx.start(folder, """
                server {
                    listen 127.0.0.1:8000;
                    location / { return 404; }
                    location /authz/ {
                        proxy_pass %s;
                        proxy_http_version 1.1;
                        proxy_set_header Host $http_host;
                        proxy_set_header Upgrade $http_upgrade;
                        proxy_set_header Connection $http_connection;
                    }
                }""".formatted(stripsPath ? ambitUrl + "/" : ambitUrl));
    }

    public String url() {
        return "http://127.0.0.1:" + nginx.port() + "/authz";
    }

    @Override
    public void close() {
        nginx.close();
    }
}
