package dev.limen.solver.calculix;

import java.util.HashMap;
import java.util.Map;

/** A whole number for each node or element number, at four bytes each. */
final class IdMap {
  static final int ABSENT = -1;

  private static final int PAGE = 1 << 10;

  private final Map<Integer, int[]> pages = new HashMap<>();

  void put(int id, int value) {
    pages
            .computeIfAbsent(Math.floorDiv(id, PAGE), number -> new int[PAGE])[
            Math.floorMod(id, PAGE)] =
        value + 1;
  }

  int get(int id) {
    int[] page = pages.get(Math.floorDiv(id, PAGE));
    return page == null ? ABSENT : page[Math.floorMod(id, PAGE)] - 1;
  }
}
