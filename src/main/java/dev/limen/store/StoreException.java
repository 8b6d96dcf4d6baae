package dev.limen.store;

/** A store that cannot be used. The message gives the cause and the cure. */
public final class StoreException extends RuntimeException {
  StoreException(String message) {
    super(message);
  }
}
