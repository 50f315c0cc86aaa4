package dev.ambit.architecture.promises;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads {@link SampleData} back from the release that stored it. */
final class SampleQuestions {
    /** By then ACCRED's word has lapsed, a grant and a token have expired, and another grant has started. */
    private static final int LATER = 30;

    private final Installation ambit;
    private final SampleData data;
    private final List<Call> calls = new ArrayList<>();
    private int day;

    private SampleQuestions(Installation ambit, SampleData data) {
        this.ambit = ambit;
        this.data = data;
    }

    static List<Call> ask(Installation ambit, SampleData data) {
        SampleQuestions questions = new SampleQuestions(ambit, data);
        questions.lists();
        questions.carbon();
        questions.access();
        questions.day = LATER;
        questions.access();
        return questions.calls;
    }

    private void lists() {
        for (String list : List.of(
                "scopes",
                "subjects",
                "grants",
                "roles",
                "resources",
                "tokens",
                "policy",
                "scopes/142/members?below=true")) {
            get("operator", "/v1/" + list);
        }
        // Bounded, since opening the database and asking it add to the trail.
        get("operator", "/v1/audit?limit=1000&from=" + Installation.FILLED + "&to=" + Installation.REOPENED);
    }

    private void carbon() {
        data.paths.forEach(path -> get("dario", path));
        List.of("/v1/files", "/v1/sync/jobs", "/v1/unit/0184/results").forEach(path -> get("dario", path));
        List.of("ana", "bruno").forEach(caller -> get(caller, "/v1/modules/0184/2025/professional_travel/entries"));
        get("chloe", "/v1/backoffice/units");
    }

    /** Leaves out the permissions of the built-in role, which are all that the running Ambit has. */
    private void access() {
        data.tokens.keySet().stream()
                .filter(caller -> !caller.equals("operator"))
                .forEach(caller -> ask(caller, "/v1/session", null));
        for (String subject :
                ambit.with(data.tokens.get("operator")).get("/v1/subjects").items("id")) {
            if (!subject.contains("operator")) {
                get("operator", "/v1/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8) + "/permissions");
            }
        }
        for (String action : List.of("view", "edit")) {
            for (String doc : List.of("red", "blue", "a/b", "bare")) {
                ask(
                        "operator",
                        "/access/v1/search/subject",
                        "{'subject': {'type': 'user'}, 'action': {'name': '%s'}, 'resource': {'type': 'doc', 'id': '%s'}}"
                                .formatted(action, doc));
            }
        }
        for (String subject : List.of("ana", "bruno", "karin", "100001", "100002")) {
            String question =
                    "{'subject': {'type': 'user', 'id': '%s'}, 'action': {'name': 'edit'}, 'resource': {'type': 'professional_travel'%s}}";
            ask("operator", "/access/v1/evaluation", question.formatted(subject, ", 'id': 'lisbon-conference'"));
            ask("operator", "/access/v1/search/resource", question.formatted(subject, ""));
        }
    }

    private void get(String caller, String path) {
        Call call = ask(caller, path, null);
        if (call.status() != 200) {
            throw new IllegalStateException(path + " answered " + call.status());
        }
    }

    private Call ask(String caller, String path, String body) {
        Call call = new Call(day, caller, data.tokens.get(caller), path, body, 0, null).askedOf(ambit);
        calls.add(call);
        return call;
    }
}
