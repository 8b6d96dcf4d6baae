package dev.limen;

/** A study or problem that cannot be run. The message names each cause and its cure. */
public final class LimenException extends RuntimeException {
  LimenException(String message, Throwable cause) {
    super(message, cause);
  }
}
