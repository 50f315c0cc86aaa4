package dev.ambit.persistence.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs PostgreSQL's programs: never as root, out of reach of the terminal's signals, and no longer than Ambit. */
final class Launcher {
    /**
     * Leaves a watchdog reading the pipe from Ambit, then becomes the program. The pipe closes when Ambit asks or dies.
     * The watchdog signals only its own process group, whose id cannot be reused while it is a member. It is forked
     * twice because PostgreSQL takes the death of any child for a crash.
     */
    private static final String WATCHED = """
            exec 3<&0 </dev/null
            ( (
              trap '' INT
              cd /
              read -r _ <&3
              n=0
              while kill -0 $$ && [ $n -lt 15 ]; do kill -s INT -- -$$; sleep 1; n=$((n + 1)); done
              kill -s QUIT -- -$$
            ) >/dev/null 2>&1 & )
            exec "$@" 3<&-
            """;

    private static final List<List<String>> NEW_SESSION = List.of(
            List.of("setsid"), List.of("perl", "-MPOSIX", "-e", "POSIX::setsid() > 0 or die; exec {$ARGV[0]} @ARGV"));
    private static final String PERL_SWITCH = "($u, $g) = splice(@ARGV, 0, 2); $) = \"$g $g\"; POSIX::setgid($g);"
            + " POSIX::setuid($u); exec {$ARGV[0]} @ARGV";
    private static final String OWN_FOLDER = "/proc/self/cwd";

    private record Account(int uid, int gid) {}

    private final int uid;
    private final Optional<Account> standIn;
    private final List<String> newSession;
    private final List<String> switchUser;

    /** Root hands over to the owner of an existing cluster, so that it stays theirs, and else to {@code nobody}. */
    Launcher(Path cluster) throws IOException {
        uid = output(List.of("id", "-u"))
                .map(Integer::parseUnsignedInt)
                .orElseThrow(() -> missing("the id command", "coreutils"));
        standIn = uid == 0 ? Optional.of(standInFor(cluster)) : Optional.empty();
        switchUser = standIn.map(Launcher::switchTo).orElse(List.of());
        newSession = firstThatRunsAs(uid, NEW_SESSION).orElseThrow(() -> missing("setsid or perl", "util-linux"));
    }

    /** The user that Ambit itself runs as. */
    int uid() {
        return uid;
    }

    /** Whether the program starts: a folder may be mounted noexec, or closed to the user that stands in for root. */
    boolean canRun(Path program) {
        return output(join(switchUser, List.of(program.toString(), "--version")))
                .isPresent();
    }

    /**
     * How a program started in {@code folder} must spell it. Linux resolves the working directory's link without
     * walking the folders above, so root's private folders stay closed and need no change.
     */
    String nameOf(Path folder) {
        return standIn.isPresent() && !needsOpenPath() ? OWN_FOLDER : folder.toString();
    }

    /** Whether another user has to walk the whole path to the cluster, as when root runs Ambit on macOS. */
    boolean needsOpenPath() {
        return standIn.isPresent() && !Files.isDirectory(Path.of(OWN_FOLDER));
    }

    /** Gives a tree to the user that runs PostgreSQL; its top comes last, so an interrupted change is taken up again. */
    void handOver(Path tree) throws IOException {
        if (standIn.isPresent() && Disk.owner(tree) != standIn.get().uid()) {
            for (Path path : Disk.tree(tree)) {
                Files.setAttribute(path, "unix:gid", standIn.get().gid(), NOFOLLOW_LINKS);
                Files.setAttribute(path, "unix:uid", standIn.get().uid(), NOFOLLOW_LINKS);
            }
        }
    }

    /** The process returned is the program itself. Closing its input interrupts it. */
    Process start(List<String> command, Path folder, Path log) throws IOException {
        List<String> watched = join(newSession, List.of("/bin/sh", "-c", WATCHED, "ambit-watchdog"));
        return builder(join(watched, join(switchUser, command)))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }

    /** What a short command prints, or nothing if it is absent or fails. */
    static Optional<String> output(List<String> command) {
        try {
            Process process = builder(command)
                    .directory(new File("/"))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            process.getOutputStream().close();
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            return process.onExit().join().exitValue() == 0 ? Optional.of(printed) : Optional.empty();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    private static Account standInFor(Path cluster) throws IOException {
        if (Files.isDirectory(cluster) && Disk.owner(cluster.toRealPath()) != 0) {
            return new Account(Disk.owner(cluster.toRealPath()), (Integer) Files.getAttribute(cluster, "unix:gid"));
        }
        return new Account(idOfNobody("-u"), idOfNobody("-g"));
    }

    private static int idOfNobody(String which) {
        return output(List.of("id", which, "nobody"))
                .map(id -> (int) Long.parseLong(id))
                .orElseThrow(() -> new DatabaseUnavailable("PostgreSQL refuses to run as root and there is no user"
                        + " 'nobody'; run Ambit as an ordinary user, or give --database-url."));
    }

    private static List<String> switchTo(Account account) {
        String user = Integer.toUnsignedString(account.uid());
        String group = Integer.toUnsignedString(account.gid());
        List<List<String>> ways = List.of(
                List.of("setpriv", "--reuid=" + user, "--regid=" + group, "--clear-groups", "--no-new-privs"),
                List.of("chroot", "--userspec=+" + user + ":+" + group, "--groups=", "--skip-chdir", "/"),
                List.of("perl", "-MPOSIX", "-e", PERL_SWITCH, user, group));
        return firstThatRunsAs(account.uid(), ways)
                .orElseThrow(() -> new DatabaseUnavailable("PostgreSQL refuses to run as root, and none of setpriv,"
                        + " chroot and perl could switch to user " + user
                        + "; run Ambit as an ordinary user, or give --database-url."));
    }

    private static Optional<List<String>> firstThatRunsAs(int uid, List<List<String>> prefixes) {
        Optional<String> expected = Optional.of(Integer.toUnsignedString(uid));
        return prefixes.stream()
                .filter(prefix -> output(join(prefix, List.of("id", "-u"))).equals(expected))
                .findFirst();
    }

    /** Ambit's environment holds secrets, and perhaps PG* variables meant for another server. */
    private static ProcessBuilder builder(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(name -> !name.equals("PATH"));
        builder.environment().put("LC_ALL", "C");
        builder.environment().put("TZ", "UTC");
        return builder;
    }

    private static DatabaseUnavailable missing(String what, String packageName) {
        return new DatabaseUnavailable(
                "Ambit's own PostgreSQL needs " + what + "; install " + packageName + ", or give --database-url.");
    }

    private static List<String> join(List<String> first, List<String> second) {
        List<String> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
