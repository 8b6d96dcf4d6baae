package dev.limen.store;

import java.time.Instant;

/**
 * A file outside the deck that a program reads, as it was when this store first saw it.
 *
 * @param modified the file's own time
 */
public record FirstSighting(String sha256, Instant modified, FileUse use) {
  /** What runs do with the file. The names are stored. */
  public enum FileUse {
    UNKNOWN,
    READ,
    WRITTEN
  }
}
