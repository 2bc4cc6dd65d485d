package io.woestream.data;

import java.util.Objects;

/** A fault in what the user supplied: usage, spec, data or model. Its message is fit to show as it is. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The message of any exception, or its class where it has none. */
    public static String describe(Throwable fault) {
        return Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
    }

    /** The same fault, with the place where it happened in front. */
    public InputException at(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
