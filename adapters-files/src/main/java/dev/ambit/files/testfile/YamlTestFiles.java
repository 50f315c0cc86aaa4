package dev.ambit.bootstrap.offline;

import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.bootstrap.settings.NamedFiles;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Policy;
import dev.ambit.files.directory.DirectoryFiles;
import dev.ambit.persistence.document.Documents;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Mistakes;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.text.SavedText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A test file in which every name is known to the policy or the directory. */
record TestFile(FileState state, List<Test> tests) {
    private static final int MAX_BYTES = 32 << 20;

    record Test(String name, int line, List<Expectation> expectations) {}

    /** Throws {@link BadFile} with the mistakes in it, or in its directory. */
    static TestFile read(Path path, Policy policy) {
        Mistakes mistakes = new Mistakes(path.toString());
        byte[] content = NamedFiles.read(path);
        if (content.length > MAX_BYTES) {
            throw mistakes.at(0, 0).fatal("the file is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
        }
        Fields file = Documents.yaml(new SavedText().decode(path.toString(), content), mistakes, Documents.Items.NONE)
                .fields("a test file", List.of("now", "directory", "subjects", "resources", "tests"));
        FileState state = FileState.of(policy);
        for (Node directory : file.given("directory")
                .map(node -> TestReader.items(node, "directory"))
                .orElse(List.of())) {
            state = imported(state, directory, path);
        }
        Instant now = TestReader.instant(file.required("now")).orElse(Instant.EPOCH);
        Cast cast = new Cast(state, file);
        List<Test> tests = new ArrayList<>();
        for (Node node : file.required("tests").filledList("tests", "a file that expects nothing proves nothing")) {
            Fields test = node.fields("a test", TestReader.KEYS);
            String name = test.required("name")
                    .as("name", text -> Text.id("", text.strip()))
                    .orElse("");
            tests.add(new Test(name, node.at().line(), TestReader.read(test, cast, policy.catalog(), now)));
        }
        mistakes.throwIfAny();
        return new TestFile(state, tests);
    }

    /** Without its directory every name in the file would be one more mistake, so reading stops there. */
    private static FileState imported(FileState state, Node directory, Path testFile) {
        if (directory instanceof Node.Mapping) {
            DirectoryFile written =
                    DirectoryFiles.read(directory, state.snapshot().policy().catalog());
            directory.at().mistakes().throwIfAny();
            return state.with(written);
        }
        Optional<String> name = directory.as("directory", text -> Text.id("", text));
        if (name.isEmpty()) {
            directory.at().mistakes().throwIfAny();
        }
        try {
            return state.with(testFile.resolveSibling(name.orElseThrow()));
        } catch (InvalidInput | InvalidPathException e) {
            throw directory.at().fatal(String.valueOf(e.getMessage()));
        }
    }
}
