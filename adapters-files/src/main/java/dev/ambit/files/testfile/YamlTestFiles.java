package dev.ambit.files.testfile;

import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.application.offline.FileContents;
import dev.ambit.application.offline.FileLoader;
import dev.ambit.application.offline.FileState;
import dev.ambit.application.offline.TestFile;
import dev.ambit.application.offline.TestFileReader;
import dev.ambit.domain.api.Internal;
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

/** Reads test files, which are YAML, and the directories that they name or hold. */
@Internal
public final class YamlTestFiles implements TestFileReader {
    private static final int MAX_BYTES = 32 << 20;

    private final FileContents contents;
    private final FileLoader loader;

    public YamlTestFiles(FileContents contents, FileLoader loader) {
        this.contents = contents;
        this.loader = loader;
    }

    @Override
    public TestFile read(Path path, Policy policy) {
        Mistakes mistakes = new Mistakes(path.toString());
        byte[] content = contents.read(path);
        if (content.length > MAX_BYTES) {
            throw mistakes.at(0, 0).fatal("the file is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
        }
        Fields file = Documents.yaml(new SavedText().decode(path.toString(), content), mistakes, Documents.Items.NONE)
                .fields("a test file", List.of("now", "directory", "subjects", "resources", "tests"));
        FileState state = loader.stateOf(policy);
        for (Node directory : file.given("directory")
                .map(node -> ExpectationReader.items(node, "directory"))
                .orElse(List.of())) {
            state = imported(state, directory, path);
        }
        Instant now = ExpectationReader.instant(file.required("now")).orElse(Instant.EPOCH);
        SubjectReader subjects = new SubjectReader(state.snapshot(), file);
        ResourceReader resources = new ResourceReader(state, file);
        List<TestFile.Test> tests = new ArrayList<>();
        for (Node node : file.required("tests").filledList("tests", "a file that expects nothing proves nothing")) {
            Fields test = node.fields("a test", ExpectationReader.KEYS);
            String name = test.required("name")
                    .as("name", text -> Text.id("", text.strip()))
                    .orElse("");
            tests.add(new TestFile.Test(
                    name, node.at().line(), ExpectationReader.read(test, subjects, resources, state, now)));
        }
        mistakes.throwIfAny();
        return new TestFile(state, tests);
    }

    /** Without its directory every name in the file would be one more mistake, so reading stops there. */
    private FileState imported(FileState state, Node directory, Path testFile) {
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
            return loader.imported(state, List.of(testFile.resolveSibling(name.orElseThrow())));
        } catch (InvalidInput | InvalidPathException e) {
            throw directory.at().fatal(String.valueOf(e.getMessage()));
        }
    }
}
