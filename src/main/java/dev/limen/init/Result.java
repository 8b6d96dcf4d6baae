package dev.limen.init;

/**
 * Something that a deck prints, and that a study could use as an output.
 *
 * @param suffix tells it from others of the same name
 * @param keys of the output, as YAML
 */
record Result(String name, String suffix, String keys, Harm harm) {
  /** Which values of a result mean failure. */
  enum Harm {
    HIGH,
    LOW,
    /** High in either sign. */
    LARGE
  }
}
