package dev.ambit.application.directory;

import dev.ambit.application.input.Refused;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.ResourceType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Looks up what an entry names, and says what was probably meant when it is not there. */
public final class References {

    private References() {}

    public static Scope scope(Directory directory, String field, ScopeId id) {
        Scope scope = directory.scope(id.value());
        if (scope == null) {
            throw Refused.unprocessable(field + ": there is no scope " + Text.quote(id.value())
                    + likelyCause(id.value(), other -> directory.scope(other) != null));
        }
        return scope;
    }

    @Internal
    public static Account account(Directory directory, SubjectId id) {
        Account account = directory.account(id);
        if (account == null) {
            throw Refused.unprocessable("subject: there is no subject " + Text.quote(id.value())
                    + likelyCause(
                            id.value(),
                            other -> other.length() <= Text.MAX_ID_LENGTH
                                    && directory.account(new SubjectId(other)) != null));
        }
        return account;
    }

    public static ResourceType type(Catalog catalog, String field, String name) {
        ResourceType type = catalog.type(name);
        if (type == null) {
            List<String> valid =
                    catalog.types().stream().map(ResourceType::name).toList();
            throw Refused.unprocessable(
                    field + ": the policy has no type " + Text.quote(name) + Spelling.hint(name, valid));
        }
        return type;
    }

    /** Throws {@link InvalidInput} if a declared attribute has a value of another type. Others are kept unread. */
    public static void checkTypes(Attributes attributes, Map<String, AttributeType> declared) {
        Attributes.declared("attributes", attributes.asMap(), declared);
    }

    /** Tries the few ways in which spreadsheets and typing change an id, rather than comparing with every id. */
    private static String likelyCause(String id, Predicate<String> exists) {
        String digits = id.endsWith(".0") ? id.substring(0, id.length() - 2) : id;
        if (!digits.isEmpty() && digits.chars().allMatch(Character::isDigit)) {
            for (int zeros = 0; zeros <= 12; zeros++) {
                String padded = "0".repeat(zeros) + digits;
                if (exists.test(padded)) {
                    return ", but there is " + Text.quote(padded)
                            + ": a spreadsheet probably took the id for a number and dropped its leading zeros; format the column as text";
                }
            }
        }
        return Stream.of(
                        id.strip(),
                        id.toLowerCase(Locale.ROOT),
                        id.toUpperCase(Locale.ROOT),
                        id.replaceFirst("^0+", ""))
                .filter(other -> !other.isEmpty() && exists.test(other))
                .findFirst()
                .map(other -> ", but there is " + Text.quote(other) + ": ids are compared exactly")
                .orElse("");
    }
}
