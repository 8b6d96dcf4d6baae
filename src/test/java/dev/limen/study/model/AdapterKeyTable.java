package dev.limen.study.model;

import dev.limen.study.yaml.KeyTable;

/** Gives the test of the manual the keys of an adapter file, to which no key of a study leads. */
public final class AdapterKeyTable {
  public static final KeyTable KEYS = AdapterKeys.KEYS;

  private AdapterKeyTable() {}
}
