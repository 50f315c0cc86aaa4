package dev.ambit.files.policy;

import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Catalog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spells out what the words of a condition take from their policy. A named condition is put in, and a built-in value
 * such as {@code scope.id} gets a name that no attribute can have. The limits of a condition apply to the result, and a
 * role's ceiling stores it.
 */
final class Wording {
    /** For words that are spelt out already. */
    static final Wording NONE = new Wording(new Catalog(List.of(), Map.of()), List.of(), (name, site) -> {
        site.report(Site.WHOLE, unknown(name, Set.of()));
        return Optional.empty();
    });

    static final List<Term.Attribute> BUILT_IN =
            List.of(Term.Attribute.SUBJECT_TYPE, Term.Attribute.SCOPE_ID, Term.Attribute.SCOPE_TYPE);

    private static final Pattern FIELD = Pattern.compile("\\.(?:\\s|//[^\\n]*+)*+(?:`[^`]*+`|\\w++)");

    /** A policy's named conditions. */
    interface Names {
        /** Empty if the name or its condition has a mistake, which is then reported here or was before. */
        Optional<String> expanded(String name, Site site);
    }

    /** A parsed condition, and where the mistakes at its offsets were written. */
    record Spelt(ParsedCondition parsed, Site site, boolean changed) {}

    /** Replaces the code points from {@code start} up to {@code end}; the note is for mistakes inside. */
    private record Splice(int start, int end, String text, String note) {}

    private final Catalog catalog;
    private final List<Term.Attribute> builtIn;
    private final Names names;

    Wording(Catalog catalog, Names names) {
        this(catalog, BUILT_IN, names);
    }

    private Wording(Catalog catalog, List<Term.Attribute> builtIn, Names names) {
        this.catalog = catalog;
        this.builtIn = builtIn;
        this.names = names;
    }

    static String unknown(String name, Set<String> valid) {
        return "unknown condition " + Text.quote(name)
                + (valid.isEmpty() ? "; define it under conditions" : Spelling.hint(name, valid));
    }

    Optional<Spelt> spell(String source, Site site) {
        List<Runnable> mistakes = new ArrayList<>();
        Optional<ParsedCondition> written =
                ParsedCondition.of(source, (offset, problem) -> mistakes.add(() -> site.report(offset, problem)));
        Optional<List<Splice>> splices = written.flatMap(parsed -> splices(parsed, site));
        if (splices.isEmpty() || splices.get().isEmpty()) {
            mistakes.forEach(Runnable::run);
            return splices.flatMap(none -> written).map(parsed -> new Spelt(parsed, site, false));
        }
        int[] points = source.codePoints().toArray();
        StringBuilder text = new StringBuilder();
        int from = 0;
        for (Splice splice : splices.get()) {
            text.append(new String(points, from, splice.start() - from)).append(splice.text());
            from = splice.end();
            if (text.length() > ParsedCondition.MAX_LENGTH) {
                break;
            }
        }
        text.append(new String(points, from, points.length - from));
        Site mapped = (offset, problem) -> report(offset, problem, splices.get(), site);
        return ParsedCondition.of(text.toString(), mapped).map(parsed -> new Spelt(parsed, mapped, true));
    }

    /** In the order of the text; empty if a named condition cannot be had. */
    private Optional<List<Splice>> splices(ParsedCondition parsed, Site site) {
        String source = parsed.source();
        List<Splice> splices = new ArrayList<>();
        boolean complete = true;
        for (ParsedCondition.Named named : parsed.named()) {
            Optional<String> words =
                    names.expanded(named.name(), (offset, problem) -> site.report(named.dot() + 1, problem));
            complete &= words.isPresent();
            int end = endOfField(source, named.dot());
            boolean alone = source.strip().codePoints().count() == end - named.offset();
            words.map(text -> alone ? text : "(" + text + (text.contains("//") ? "\n)" : ")"))
                    .ifPresent(text -> splices.add(
                            new Splice(named.offset(), end, text, " (in conditions." + named.name() + ")")));
        }
        for (ParsedCondition.Reference reference : parsed.references()) {
            int dot = reference.nameOffset() - 1;
            for (Term.Attribute own : builtIn) {
                if (own.toString().equals(reference.path())
                        && !catalog.attributes(own.source()).containsKey(reference.name())) {
                    splices.add(new Splice(dot, endOfField(source, dot), ".`" + own.name() + "`", ""));
                }
            }
        }
        splices.sort(Comparator.comparingInt(Splice::start));
        return complete ? Optional.of(splices) : Optional.empty();
    }

    private static int endOfField(String source, int dot) {
        Matcher field = FIELD.matcher(source).region(source.offsetByCodePoints(0, dot), source.length());
        if (!field.lookingAt()) {
            throw new IllegalStateException("CEL places a selection at its dot");
        }
        return source.codePointCount(0, field.end());
    }

    private static void report(int offset, String problem, List<Splice> splices, Site site) {
        if (offset == Site.WHOLE) {
            boolean named = splices.stream().anyMatch(splice -> !splice.note().isEmpty());
            site.report(offset, problem + (named ? ", with its named conditions put in" : ""));
            return;
        }
        int written = offset;
        for (Splice splice : splices) {
            if (written < splice.start()) {
                break;
            }
            int length = splice.text().codePointCount(0, splice.text().length());
            if (written < splice.start() + length) {
                site.report(splice.start(), problem + splice.note());
                return;
            }
            written -= length - (splice.end() - splice.start());
        }
        site.report(written, problem);
    }
}
