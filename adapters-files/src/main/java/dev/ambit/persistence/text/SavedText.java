package dev.ambit.persistence.text;

import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.Mistake;
import dev.ambit.application.input.TextDecoder;
import java.util.List;

/** Decodes a whole file for the use cases, which know nothing of encodings. */
public final class SavedText implements TextDecoder {

    @Override
    public String decode(String fileName, byte[] content) {
        try {
            return TextFile.read(content);
        } catch (UnreadableText e) {
            throw new BadFile(List.of(new Mistake(new Mistake.Place(fileName, (int) e.line(), 0), e.problem())));
        }
    }
}
