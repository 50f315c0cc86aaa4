package dev.ambit.web.identity;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The identity provider as this node last saw it. Its keys are read again when they are used and getting old, and when
 * a token fits none of them; never more often than once in {@link #LEAST_GAP}, whatever clients send.
 *
 * <p>Nimbus's {@code JWKSourceBuilder} would not do: once its cache has expired every request queues behind an issuer
 * that hangs, and it reads the keys again only if none matches the header, not when a signature fails.
 */
public final class OidcIssuer {
    private static final Logger LOG = LoggerFactory.getLogger(OidcIssuer.class);
    private static final Duration LEAST_GAP = Duration.ofSeconds(5);
    private static final Duration REFRESH_AFTER = Duration.ofSeconds(20);
    private static final Duration FRESH_FOR = Duration.ofSeconds(30);
    private static final Duration KEPT_IN_OUTAGE = Duration.ofHours(1);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    private record Fetched(Discovery discovery, Instant at) {}

    private final String url;
    private final String clientId;
    private final Clock clock;
    private final Counter failures;
    private volatile @Nullable Fetched fetched;
    private volatile @Nullable Instant failedAt;
    private @Nullable Instant triedAt;
    private CompletableFuture<Boolean> reading = CompletableFuture.completedFuture(false);

    public OidcIssuer(String url, String clientId, Clock clock, MeterRegistry meters) {
        this.url = url;
        this.clientId = clientId;
        this.clock = clock;
        this.failures = Counter.builder("ambit.oidc.failures")
                .description("Failed readings of the issuer's discovery document or keys")
                .register(meters);
    }

    /** Begins the first reading and does not wait for it, so an issuer that is down holds nothing up. */
    public void start() {
        beginReading();
    }

    public String url() {
        return url;
    }

    /** Empty while the issuer cannot be read, or if it offers no sign-in. It may wait five seconds for the issuer. */
    public Optional<SignIn> signIn() {
        Discovery known = current();
        return known == null || known.authorizationEndpoint() == null || known.tokenEndpoint() == null
                ? Optional.empty()
                : Optional.of(new SignIn(
                        url,
                        clientId,
                        known.authorizationEndpoint(),
                        known.tokenEndpoint(),
                        known.endSessionEndpoint()));
    }

    /** The same object for as long as the issuer publishes the same; null if nothing recent enough is known. */
    @Nullable
    Discovery current() {
        Fetched last = fetched;
        if (last != null && isWithin(last.at(), REFRESH_AFTER)) {
            return last.discovery();
        }
        if (last != null && isWithin(last.at(), isWithin(failedAt, FRESH_FOR) ? KEPT_IN_OUTAGE : FRESH_FOR)) {
            beginReading();
            return last.discovery();
        }
        return reread();
    }

    /** While the issuer is failing only the request that tries it again waits, so that requests do not pile up. */
    @Nullable
    Discovery reread() {
        if (beginReading() || !isWithin(failedAt, FRESH_FOR)) {
            reading()
                    .copy()
                    .completeOnTimeout(false, LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
        Fetched last = fetched;
        return last != null && isWithin(last.at(), KEPT_IN_OUTAGE) ? last.discovery() : null;
    }

    private synchronized CompletableFuture<Boolean> reading() {
        return reading;
    }

    private synchronized boolean beginReading() {
        if (!reading.isDone()) {
            if (!isWithin(triedAt, LONGEST_WAIT)) {
                failedAt = clock.instant();
            }
            return false;
        }
        if (isWithin(triedAt, LEAST_GAP)) {
            return false;
        }
        Instant now = clock.instant();
        triedAt = now;
        reading = CompletableFuture.supplyAsync(() -> read(now), work -> {
            Thread thread = new Thread(work, "ambit-oidc");
            thread.setDaemon(true);
            thread.start();
        });
        return true;
    }

    private boolean read(Instant asked) {
        try {
            Discovery read = Discovery.fetch(url);
            Fetched last = fetched;
            fetched = new Fetched(last != null && last.discovery().equals(read) ? last.discovery() : read, asked);
            failedAt = null;
            return true;
        } catch (IOException | ParseException | RuntimeException e) {
            failedAt = clock.instant();
            failures.increment();
            LOG.warn("The keys of the issuer {} could not be read: {}", url, e.toString());
            return false;
        }
    }

    /** A clock that was set back must not keep old keys fresh, hence the distance in either direction. */
    private boolean isWithin(@Nullable Instant then, Duration span) {
        return then != null && Math.abs(clock.millis() - then.toEpochMilli()) < span.toMillis();
    }
}
