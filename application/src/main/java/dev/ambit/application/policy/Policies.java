package dev.ambit.application.policy;

/** Reads and publishes the policy of a running server. */
public final class Policies {
    private static final String FILE_NAME = "policy";

    private final Access access;
    private final PolicyCompiler compiler;
    private final Publisher publisher;

    public Policies(Access access, PolicyCompiler compiler, Publisher publisher) {
        this.access = access;
        this.compiler = compiler;
        this.publisher = publisher;
    }

    public PublishedPolicy current(Caller caller) {
        return access.read(caller, (snapshot, guard) -> {
            guard.require(BuiltIns.VIEW_POLICY, Resource.ANY);
            if (snapshot.published().version() == 0) {
                throw new Refused(Refused.Kind.NOT_FOUND, "No policy has been published yet");
            }
            return snapshot.published();
        });
    }

    public PublishedPolicy publish(Caller caller, byte[] content, String reason, Precondition<PublishedPolicy> precondition) {
        String text = compiler.decode(FILE_NAME, content);
        Policy policy = compiler.compile(FILE_NAME, text);
        return access.write(caller, (draft, guard) -> {
            guard.require(BuiltIns.EDIT_POLICY, Resource.ANY);
            precondition.require(draft.published().version() == 0 ? null : draft.published());
            return publisher.publish(draft, FILE_NAME, text, policy, Reasons.or(reason, "Published through the API"));
        });
    }
}
