package dev.ambit.web.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.input.InvalidInput;
import java.io.IOException;
import java.util.function.LongFunction;

/** Reads 10.0 as 10, since some serialisers write every number so. Jackson would refuse it, or else cut 10.5 to 10. */
final class WholeNumber<T> extends JsonDeserializer<T> {
    private final Class<T> type;
    private final LongFunction<T> exactly;

    WholeNumber(Class<T> type, LongFunction<T> exactly) {
        this.type = type;
        this.exactly = exactly;
    }

    @Override
    public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        if (!parser.currentToken().isNumeric()) {
            return type.cast(context.handleUnexpectedToken(type, parser));
        }
        try {
            return exactly.apply((Long) AttributeType.INT.read("", parser.getNumberValue()));
        } catch (InvalidInput | ArithmeticException e) {
            return context.reportInputMismatch(type, "not a whole number of this size");
        }
    }
}
