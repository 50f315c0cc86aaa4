package dev.ambit.files.policy;

import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;

/** Where a pattern or a condition was written: in a file, or in a field of a custom role. */
interface Site {
    /** The offset of a mistake that is about the whole text. */
    int WHOLE = -1;

    /** The offset counts code points from the start of the text. */
    void report(int offset, String problem);

    static Site of(Node node) {
        return (offset, problem) ->
                (offset >= 0 && node instanceof Scalar scalar ? scalar.positionOf(offset) : node.at()).report(problem);
    }
}
