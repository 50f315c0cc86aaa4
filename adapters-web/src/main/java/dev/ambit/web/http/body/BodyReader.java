package dev.ambit.web.http.body;

import dev.ambit.application.input.Refused;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import io.javalin.config.Key;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Reads request bodies so that neither many large ones nor many slow ones can take the server down. A route's limit
 * bounds one body; this bounds all that are in memory together, and the threads that wait for one subject's.
 */
@Internal
public final class BodyReader {
    public static final Key<BodyReader> KEY = new Key<>("body reader");
    static final int MOST_READS_PER_SUBJECT = 200;

    /** Bodies up to this size are not counted: every thread could hold one. */
    private static final int SMALL = 8 << 10;
    /** The largest limit of a route that anyone may call. A larger body is a file, which is parsed as a stream. */
    private static final int LARGEST_JSON = 4 << 20;

    private static final int SLOWEST_BYTES_PER_SECOND = 32 << 10;
    private static final long HEAP = Runtime.getRuntime().maxMemory();
    private static final int HELD_LIMIT = (int) Math.min(1 << 30, HEAP / 4 + LARGEST_JSON);
    /** JSON takes up to twenty times its size once it is parsed into objects. */
    private static final int WORKED_ON_LIMIT = (int) Math.min(1 << 30, Math.max(LARGEST_JSON, HEAP / 64));

    private final Duration patience;
    private final Semaphore held = new Semaphore(HELD_LIMIT);
    private final Semaphore workedOn = new Semaphore(WORKED_ON_LIMIT, true);
    private final Map<String, Integer> reading = new ConcurrentHashMap<>();

    public BodyReader(Duration patience) {
        this.patience = patience;
    }

    /** What a request has taken, until {@link #release}. */
    private final class Reservation {
        int bytesHeld;
        int bytesWorkedOn;

        void hold(int bytes) {
            if (!held.tryAcquire(bytes)) {
                throw BodyRefused.tooMany(
                        "The bodies of the requests under way are at the limit of " + HELD_LIMIT + " bytes; try again");
            }
            bytesHeld += bytes;
        }

        void awaitTurn(int bytes) throws InterruptedException {
            if (!workedOn.tryAcquire(bytes, patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw BodyRefused.tooMany("The large requests being answered are at the limit of " + WORKED_ON_LIMIT
                        + " bytes; try again");
            }
            bytesWorkedOn = bytes;
        }

        void release() {
            held.release(bytesHeld);
            workedOn.release(bytesWorkedOn);
        }
    }

    /** A body that announces more than the limit is refused unread. */
    public byte[] read(HttpServletRequest request, int limit, String subject) {
        boolean gzip = ContentCoding.isGzip(request);
        long announced = request.getContentLengthLong();
        if (announced > limit) {
            throw tooLarge(limit);
        }
        try {
            Reservation reservation = new Reservation();
            if (gzip || announced < 0 || announced > SMALL) {
                request.setAttribute(Reservation.class.getName(), reservation);
            }
            byte[] body = counted(request, (int) announced, limit, subject, reservation);
            if (gzip) {
                body = unpacked(body, limit, reservation);
            }
            if (body.length > SMALL && limit <= LARGEST_JSON) {
                reservation.awaitTurn(body.length);
            }
            return body;
        } catch (IOException e) {
            throw e.getCause() instanceof TimeoutException
                    ? tooSlow()
                    : new InvalidInput("", "The body ended before it was complete");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refused.unavailable("This node is stopping");
        }
    }

    public static void release(HttpServletRequest request) {
        if (request.getAttribute(Reservation.class.getName()) instanceof Reservation reservation) {
            request.removeAttribute(Reservation.class.getName());
            reservation.release();
        }
    }

    /** The unpacked body takes the place of the packed one in the request's reservation. */
    private static byte[] unpacked(byte[] packed, int limit, Reservation reservation) throws IOException {
        int size = ContentCoding.unpackedSize(packed, limit);
        if (size > limit) {
            throw BodyRefused.tooLarge("The body unpacks to more than this route's limit of " + limit + " bytes");
        }
        if (size > SMALL) {
            reservation.hold(Math.max(0, size - reservation.bytesHeld));
        }
        return ContentCoding.unpack(packed, size);
    }

    private byte[] counted(
            HttpServletRequest request, int announced, int limit, String subject, Reservation reservation)
            throws IOException {
        try {
            if (reading.merge(subject, 1, Integer::sum) > MOST_READS_PER_SUBJECT) {
                throw BodyRefused.tooMany("One subject may be sending at most the limit of " + MOST_READS_PER_SUBJECT
                        + " bodies at once");
            }
            return receive(request.getInputStream(), announced, limit, reservation);
        } finally {
            reading.computeIfPresent(subject, (same, count) -> count == 1 ? null : count - 1);
        }
    }

    /** The buffer grows with what has arrived, so announcing a large body and sending nothing takes nothing. */
    private byte[] receive(InputStream in, int announced, int limit, Reservation reservation) throws IOException {
        long start = System.nanoTime();
        int most = announced < 0 ? limit + 1 : announced;
        byte[] body = new byte[Math.min(most, SMALL)];
        int size = 0;
        while (size < most) {
            if (size == body.length) {
                int grown = size >= LARGEST_JSON && announced > 0 ? most : (int) Math.min(most, size * 2L);
                reservation.hold(grown - size);
                body = Arrays.copyOf(body, grown);
            }
            int count = in.read(body, size, body.length - size);
            if (count < 0) {
                return Arrays.copyOf(body, size);
            }
            size += count;
            if (size < most
                    && System.nanoTime() - start
                            > patience.plusSeconds(size / SLOWEST_BYTES_PER_SECOND)
                                    .toNanos()) {
                throw tooSlow();
            }
        }
        if (size > limit) {
            throw tooLarge(limit);
        }
        return body;
    }

    private BodyRefused tooSlow() {
        return BodyRefused.tooSlow(
                "The body took longer than the limit of " + patience.toSeconds() + " seconds, plus one for each 32 kB");
    }

    private static BodyRefused tooLarge(int limit) {
        return BodyRefused.tooLarge("The body is larger than this route's limit of " + limit + " bytes");
    }
}
