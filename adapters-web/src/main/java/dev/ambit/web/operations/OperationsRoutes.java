package dev.ambit.web.operations;

import dev.ambit.application.state.Ledger;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Probes and metrics. */
public final class OperationsRoutes implements Routes {
    private static final String PROBES = "Probes have no token, and learn nothing about anyone";

    record HealthDto(String status) {}

    record ReadinessDto(String status, long revision) {}

    private final Ledger ledger;
    private final PrometheusMeterRegistry meters;
    private final List<Runnable> conditions = new CopyOnWriteArrayList<>();

    public OperationsRoutes(Ledger ledger, PrometheusMeterRegistry meters) {
        this.ledger = ledger;
        this.meters = meters;
    }

    /** Adds to what readiness needs, beside a current ledger. The condition throws the refusal that checks get. */
    public void readyOnlyIf(Runnable condition) {
        conditions.add(condition);
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get("/healthz", "Whether the process is alive")
                        .open(PROBES)
                        .answers(HealthDto.class)
                        .to(request -> Reply.ok(new HealthDto("ok"))),
                Route.get("/readyz", "Whether this node is current and can record decisions, and so answers")
                        .open(PROBES)
                        .answers(ReadinessDto.class)
                        .to(request -> Reply.ok(readiness())),
                Route.get("/metrics", "Prometheus metrics")
                        .needs(BuiltIns.VIEW_POLICY)
                        .answers(Route.Body.of("text/plain"), 200)
                        .to(request -> Reply.bytes(
                                "text/plain; version=0.0.4; charset=utf-8",
                                meters.scrape().getBytes(StandardCharsets.UTF_8))));
    }

    private ReadinessDto readiness() {
        long revision = ledger.current().revision().number();
        conditions.forEach(Runnable::run);
        return new ReadinessDto("ready", revision);
    }
}
