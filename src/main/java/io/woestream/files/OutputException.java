package io.woestream.files;

/** A result could not be written. It is kept apart from faults of the data, which are often being read at the time. */
public final class OutputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OutputException(String message, Throwable cause) {
        super(message, cause);
    }
}
