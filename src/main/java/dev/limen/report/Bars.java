package dev.limen.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Charts of a bar for each of some names. */
final class Bars {
  private static final int MOST = 12;

  private Bars() {}

  /** The largest of some shares of a whole. */
  static <T> Block ofShares(
      String caption, List<T> items, Function<T, String> name, ToDoubleFunction<T> share) {
    List<T> shown =
        items.stream()
            .sorted(Comparator.comparingDouble(item -> -share.applyAsDouble(item)))
            .limit(MOST)
            .toList();
    return Block.Chart.of(
        "bars",
        caption,
        Map.of(
            "names",
            shown.stream().map(name).toList(),
            "shares",
            shown.stream().map(share::applyAsDouble).toList(),
            "own",
            shown.size(),
            "whole",
            1));
  }
}
