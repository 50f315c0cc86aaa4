package dev.ambit.files.testfile;

import dev.ambit.application.offline.TestRun;
import dev.ambit.domain.api.Internal;
import java.io.StringWriter;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a run in the form that CI servers read: a suite for each file, and a case for each test. */
@Internal
public final class JUnitXml {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private JUnitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    public static String of(TestRun run) {
        StringWriter text = new StringWriter();
        try {
            JUnitXml report = new JUnitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text));
            report.xml.writeStartDocument("UTF-8", "1.0");
            report.open("testsuites");
            for (TestRun.FileResult file : run.files()) {
                report.suite(file);
            }
            report.xml.writeEndDocument();
            report.xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("The report cannot be written as XML", e);
        }
        return NOT_XML.matcher(text + "\n").replaceAll("?");
    }

    private void suite(TestRun.FileResult file) throws XMLStreamException {
        int errors = file.mistakes().isEmpty() ? 0 : 1;
        long failures =
                file.tests().stream().filter(test -> !test.failures().isEmpty()).count();
        open(
                "testsuite",
                "name",
                file.file(),
                "tests",
                file.tests().size() + errors,
                "failures",
                failures,
                "errors",
                errors);
        if (errors > 0) {
            open("testcase", "classname", file.file(), "name", "The file can be read");
            problem("error", file.mistakes().get(0), file.mistakes().stream());
            xml.writeEndElement();
        }
        for (TestRun.TestResult test : file.tests()) {
            open(
                    "testcase",
                    "classname",
                    file.file(),
                    "name",
                    test.name(),
                    "file",
                    file.file(),
                    "line",
                    test.line(),
                    "assertions",
                    test.checks());
            if (!test.failures().isEmpty()) {
                problem(
                        "failure",
                        test.failures().get(0).message(),
                        test.failures().stream()
                                .map(failure -> "line " + failure.line() + ": " + failure.message() + "\n  "
                                        + String.join("\n  ", failure.explanation())));
            }
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private void problem(String element, String message, Stream<String> lines) throws XMLStreamException {
        open(element, "message", message);
        xml.writeCharacters(lines.collect(Collectors.joining("\n")));
        xml.writeEndElement();
    }

    private void open(String element, Object... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i].toString(), attributes[i + 1].toString());
        }
    }
}
