package dev.ambit.domain.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.domain.input.InvalidInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stands in for a later Ambit, which has one more built-in type and one more action on grants. */
class LaterBuiltInsTest {
    private static final List<ResourceType> DECLARED = List.of(type("doc", "view", "lend"));
    private static final Catalog TODAY = new Catalog(DECLARED, Map.of());
    private static final Catalog LATER = new Catalog(DECLARED, laterBuiltIns(), Map.of());

    @ParameterizedTest
    @ValueSource(strings = {"ambit.*:*", "ambit.grants:*", "ambit.*:view", "ambit.g*:*", "ambit.*:l*", "*:*", "*:lend"})
    void aWildcardGainsNothing(String pattern) {
        assertThat(LATER.matching(pattern)).isEqualTo(TODAY.matching(pattern));
    }

    @Test
    void aWildcardOverALaterTypeIsRefusedAndANameIsOffered() {
        assertThatThrownBy(() -> LATER.expand("permissions", List.of("ambit.gadgets:*")))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("matches no permission")
                .hasMessageContaining("ambit.gadgets:view");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ambit.gadgets:view", "ambit.grants:lend"})
    void aLaterPermissionIsGivenByItsName(String name) {
        assertThat(LATER.matching(name)).containsExactly(Permission.parse(name));
    }

    private static List<ResourceType> laterBuiltIns() {
        List<ResourceType> types = new ArrayList<>(BuiltIns.TYPES);
        types.replaceAll(type -> type.name().equals("ambit.grants")
                ? type(
                        type.name(),
                        Stream.concat(type.actions().stream(), Stream.of("lend"))
                                .toArray(String[]::new))
                : type);
        types.add(type("ambit.gadgets", "view"));
        return types;
    }

    private static ResourceType type(String name, String... actions) {
        return new ResourceType(name, List.of(actions), Map.of(), Placement.NOWHERE, Map.of(), null, null);
    }
}
