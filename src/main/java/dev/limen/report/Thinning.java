package dev.limen.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded random choice: a fixed stride would pick up the pattern of Sobol points or gradients.
 */
final class Thinning {
  private Thinning() {}

  /** At most so many of the items, in their order. */
  static <T> List<T> of(List<T> items, int most) {
    Random random = new Random(1);
    List<T> chosen = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (random.nextInt(items.size() - i) < most - chosen.size()) {
        chosen.add(items.get(i));
      }
    }
    return chosen;
  }
}
