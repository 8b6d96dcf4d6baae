package dev.limen.probability;

import dev.limen.probability.Truncated.NormalRange;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The statistic of Anderson and Darling (1954), with Stephens's factor for a small sample and
 * fitted parameters. Censored values are spread evenly over the probability beyond their bounds,
 * and equal ones over their step of rounding. That can only lower it, so neither raises an alarm.
 */
public final class AndersonDarling {
  /** Its multiples fill the unit interval evenly. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** As a share of the range of the data. */
  private static final double AT_END = 1e-4;

  private AndersonDarling() {}

  public static double statistic(Distribution x, Observations data) {
    DoubleStream.Builder all = DoubleStream.builder();
    Arrays.stream(scores(x, data.values(), data.count())).forEach(all);
    for (int i = 0; i < data.above().length; i++) {
      all.add(within(x, data.above()[i], Double.POSITIVE_INFINITY, (0.5 + i * GOLDEN) % 1));
    }
    for (int i = 0; i < data.below().length; i++) {
      all.add(within(x, Double.NEGATIVE_INFINITY, data.below()[i], (0.5 + i * GOLDEN) % 1));
    }
    double[] scores = all.build().sorted().toArray();
    int n = scores.length;
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum +=
          (2 * i + 1)
              * (Math.log(Tails.below(scores[i])) + Math.log(Tails.above(scores[n - 1 - i])));
    }
    return (-n - sum / n) * (1 + 0.75 / n + 2.25 / n / n);
  }

  private static double[] scores(Distribution x, double[] values, int count) {
    int last = values.length - 1;
    double step =
        IntStream.range(0, last)
            .mapToDouble(i -> values[i + 1] - values[i])
            .filter(gap -> gap > 0)
            .min()
            .orElseThrow();
    double[] scores = new double[values.length];
    for (int first = 0, end = 1; first <= last; first = end++) {
      double value = values[first];
      while (end <= last && values[end] == value) {
        end++;
      }
      for (int i = first; i < end; i++) {
        scores[i] =
            end == first + 1
                ? x.toStandardNormal(value)
                : within(x, value - step / 2, value + step / 2, (i - first + 0.5) / (end - first));
      }
    }
    // A value at an end of the range has no score of its own.
    double near = AT_END * (values[last] - values[0]);
    double farthest = StandardNormal.inverseSurvival(1.0 / (count + 1));
    if (values[0] - x.lower() < near) {
      scores[0] = Math.max(scores[0], -farthest);
    }
    if (x.upper() - values[last] < near) {
      scores[last] = Math.min(scores[last], farthest);
    }
    return scores;
  }

  /** The score with this share of a range's probability below it. */
  private static double within(Distribution x, double from, double to, double share) {
    return new NormalRange(x.toStandardNormal(from), x.toStandardNormal(to))
        .at(StandardNormal.quantile(share));
  }
}
