package dev.limen.solver.calculix;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** The curve of an *AMPLITUDE card. Beyond its ends, it keeps their values. */
final class Amplitude {
  private final Card card;
  private final NavigableMap<Double, Double> points = new TreeMap<>();

  Amplitude(Card card) {
    this.card = card;
  }

  void add(DataLine line) {
    for (int field = 0; !line.text(field).isEmpty(); field += 2) {
      points.put(
          line.number(field) + card.number("SHIFTX"),
          line.number(field + 1) + card.number("SHIFTY"));
    }
  }

  boolean isInTotalTime() {
    return card.value("TIME").equals("TOTALTIME");
  }

  DoubleStream times() {
    return points.keySet().stream().mapToDouble(time -> time);
  }

  /** NaN for a user's subroutine. */
  double at(double time) {
    Map.Entry<Double, Double> before = points.floorEntry(time);
    Map.Entry<Double, Double> after = points.higherEntry(time);
    if (before == null || after == null) {
      return before != null ? before.getValue() : after != null ? after.getValue() : Double.NaN;
    }
    double share = (time - before.getKey()) / (after.getKey() - before.getKey());
    return before.getValue() + share * (after.getValue() - before.getValue());
  }
}
