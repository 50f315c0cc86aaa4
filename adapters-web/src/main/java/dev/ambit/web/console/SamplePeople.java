package dev.ambit.web.console;

import dev.ambit.web.http.Request;
import java.util.List;
import java.util.regex.Pattern;

/** The people whom the console signs in with one click. There are none unless the demo offers some. */
public final class SamplePeople {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);
    private static final List<String> PROXY_HEADERS = List.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host");

    /** A made-up person with a token that works. */
    public record SamplePersonDto(String id, String name, String about, String token) {}

    private volatile List<SamplePersonDto> people = List.of();

    public void offer(List<SamplePersonDto> offered) {
        people = List.copyOf(offered);
    }

    /**
     * Any site can point a name of its own at 127.0.0.1 and so read from a local server, and a proxy can bring in the
     * whole network. Neither gets a token.
     */
    List<SamplePersonDto> shownTo(Request request) {
        String host = request.header("Host");
        boolean local = host != null
                && LOOPBACK.matcher(host).matches()
                && PROXY_HEADERS.stream().allMatch(name -> request.header(name) == null);
        return local ? people : List.of();
    }
}
