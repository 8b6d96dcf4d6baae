package dev.limen.solver.calculix;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Node or element numbers, at a bit each, however far apart their ranges lie. */
final class IdSet {
  private static final int PAGE = 1 << 12;

  private final Map<Integer, BitSet> pages = new HashMap<>();

  /** Adds a number, and tells whether it is new. */
  boolean add(int id) {
    BitSet page = pages.computeIfAbsent(Math.floorDiv(id, PAGE), number -> new BitSet());
    boolean known = page.get(Math.floorMod(id, PAGE));
    page.set(Math.floorMod(id, PAGE));
    return !known;
  }

  boolean contains(int id) {
    BitSet page = pages.get(Math.floorDiv(id, PAGE));
    return page != null && page.get(Math.floorMod(id, PAGE));
  }

  void addAll(IdSet other) {
    other.pages.forEach(
        (number, page) -> pages.computeIfAbsent(number, key -> new BitSet()).or(page));
  }

  static IdSet of(IntStream ids) {
    IdSet set = new IdSet();
    ids.forEach(set::add);
    return set;
  }

  /** In rising order. */
  IntStream stream() {
    return pages.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .flatMapToInt(page -> page.getValue().stream().map(bit -> page.getKey() * PAGE + bit));
  }
}
