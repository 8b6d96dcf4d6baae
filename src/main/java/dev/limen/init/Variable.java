package dev.limen.init;

import dev.limen.deck.SolverNumberFormat;
import dev.limen.deck.Span;
import java.util.List;

/** A random variable of the starter study, and the numbers of the deck that follow it. */
record Variable(String name, String meaning, Role role, List<Site> sites) {
  /** A number in the deck. */
  record Site(Span span, double value) {}

  /** Unequal loads have no one value that stands for all, so their variable is a factor. */
  static boolean isFactor(Role role, List<Site> sites) {
    return role.isAction() && !areEqual(sites);
  }

  static boolean areEqual(List<Site> sites) {
    return sites.stream().allMatch(site -> site.value() == sites.get(0).value());
  }

  /** Exact, and without a needless point. */
  static String text(double value) {
    return SolverNumberFormat.format(value, Integer.MAX_VALUE).replaceFirst("\\.0$", "");
  }

  double mean() {
    return isFactor(role, sites) ? 1 : sites.get(0).value();
  }

  /** A formula that is the deck's own value, to the last bit, when the variable is at its mean. */
  String formula(double value, double mean) {
    if (value == mean) {
      return name;
    }
    return text(value) + "*" + (mean == 1 ? name : "(" + name + "/" + text(mean) + ")");
  }
}
