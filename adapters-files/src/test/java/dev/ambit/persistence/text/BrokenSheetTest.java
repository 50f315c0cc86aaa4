package dev.ambit.persistence.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class BrokenSheetTest {
    @Property(seed = "20260425", tries = 1500)
    void brokenInputIsReadOrRefusedInOneLine(@ForAll("damaged") byte[] bytes) {
        List<UnreadableText> mistakes = new ArrayList<>();
        try {
            Sheet sheet = Sheet.read(bytes, List.of("id"));
            sheet.forEachRow(row -> row.instant("id"), mistakes::add);
            sheet.forEachRow(row -> row.decimal("id"), mistakes::add);
            sheet.forEachRow(row -> row.bool("n"), mistakes::add);
        } catch (UnreadableText e) {
            mistakes.add(e);
        }
        assertThat(mistakes).allSatisfy(mistake -> {
            assertThat(mistake.getMessage()).hasLineCount(1);
            assertThat(mistake.line()).isBetween(0, bytes.length + 1);
        });
    }

    @Provide
    Arbitrary<byte[]> damaged() {
        List<String> pieces = Stream.concat(
                        "\",;|\t\r\n\n\n .'-+eé0".chars().mapToObj(Character::toString),
                        Stream.of("id", "sep=", "1", "234", "2026-02-30", "03/04/", "2026", "T25:61", " 10:00", "mai"))
                .toList();
        Arbitrary<String> text = Arbitraries.of("", "id\n", "id,n\n", "id;n\n", "sep=")
                .flatMap(start -> Arbitraries.of(pieces).list().ofMaxSize(30).map(all -> start + String.join("", all)));
        Arbitrary<byte[]> encoded = text.flatMap(content -> Arbitraries.of("UTF-8", "UTF-16", "UTF-32LE", "ISO-8859-1")
                .map(encoding -> content.getBytes(Charset.forName(encoding))));
        Arbitrary<byte[]> cut = encoded.map(bytes -> Arrays.copyOf(bytes, Math.max(0, bytes.length - 1)));
        return Arbitraries.oneOf(encoded, cut, Arbitraries.bytes().array(byte[].class));
    }
}
