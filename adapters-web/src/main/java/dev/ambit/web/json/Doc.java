package dev.ambit.web.json;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What the OpenAPI description says of a DTO, or of one of its components, beyond what the Java type tells. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT})
public @interface Doc {

    /** The description, in CommonMark. */
    String value() default "";

    /** JSON, in which single quotes may stand for double ones. That of a request must work against the demo. */
    String example() default "";

    /** The types that the value, or each value of a list or a map, really has; {@code Instant} for a timestamp. */
    Class<?>[] as() default {};

    /** The only strings that it may be. */
    String[] choices() default {};
}
