package dev.limen.probability;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A variable with a few values, each a case of its own. In standard space the likeliest comes
 * first, so that a rare one lies in the tail, where sampling can find it. A text stands as its
 * position in the list, from 1.
 */
public final class Discrete implements Distribution {
  private final List<Double> values;
  private final List<String> texts;
  private final double[] probabilities;

  /** The indices of the values that can occur, likeliest first, and the edges between them. */
  private final int[] order;

  private final double[] edges;

  /** Takes no texts, or one for each value. The probabilities must add up to about 1. */
  public Discrete(List<Double> values, List<String> texts, List<Double> probabilities) {
    this(values, texts, probabilities, Comparator.naturalOrder());
  }

  /** Takes the order in standard space of values that are equally likely, by their indices. */
  public Discrete(
      List<Double> values,
      List<String> texts,
      List<Double> probabilities,
      Comparator<Integer> ties) {
    this.values = List.copyOf(values);
    this.texts = List.copyOf(texts);
    double total = probabilities.stream().mapToDouble(p -> p).sum();
    this.probabilities = probabilities.stream().mapToDouble(p -> p / total).toArray();
    order =
        IntStream.range(0, values.size())
            .filter(i -> probabilities.get(i) > 0)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> -probabilities.get(i)).thenComparing(ties))
            .mapToInt(i -> i)
            .toArray();
    edges = new double[order.length - 1];
    double beyond = 0;
    for (int k = edges.length; k > 0; k--) {
      beyond += this.probabilities[order[k]];
      edges[k - 1] = StandardNormal.inverseSurvival(beyond);
    }
  }

  /** This variable, known to have one of its values. */
  public Discrete given(double value) {
    return new Discrete(
        values, texts, values.stream().map(each -> each == value ? 1.0 : 0.0).toList());
  }

  /** In the order of the study. */
  public List<Double> values() {
    return values;
  }

  /** The values that can occur, likeliest first. */
  public List<Double> cases() {
    return Arrays.stream(order).mapToObj(values::get).toList();
  }

  /** Empty if the values are numbers. */
  public List<String> texts() {
    return texts;
  }

  public double probability(double value) {
    return probabilities[values.indexOf(value)];
  }

  /** What a deck gets: a number or a text. */
  public Object written(double value) {
    return texts.isEmpty() ? value : texts.get(values.indexOf(value));
  }

  /** The inverse of {@link #written}; NaN for what is no value of this variable. */
  public double read(Object written) {
    int index = (texts.isEmpty() ? values : texts).indexOf(written);
    return index < 0 ? Double.NaN : values.get(index);
  }

  /** Where in standard space one case ends and the next begins. */
  public double[] edges() {
    return edges.clone();
  }

  @Override
  public double fromStandardNormal(double u) {
    int found = Arrays.binarySearch(edges, u);
    return values.get(order[found >= 0 ? found : -found - 1]);
  }

  /** The middle of the case's range by probability; infinite for any other value. */
  @Override
  public double toStandardNormal(double x) {
    int k = cases().indexOf(x);
    if (k < 0) {
      return Double.POSITIVE_INFINITY;
    }
    return StandardNormal.inverseSurvival(
        probabilities[order[k]] / 2 + (k < edges.length ? StandardNormal.survival(edges[k]) : 0));
  }

  /** The likeliest value, since a model cannot be run at the {@link #expectation}. */
  @Override
  public double mean() {
    return values.get(order[0]);
  }

  public double expectation() {
    return values.stream().mapToDouble(value -> value * probability(value)).sum();
  }

  @Override
  public double standardDeviation() {
    double mean = expectation();
    return Math.sqrt(
        values.stream()
            .mapToDouble(value -> (value - mean) * (value - mean) * probability(value))
            .sum());
  }

  /** The least value that has this probability at or below it. */
  public double quantile(double share) {
    double below = 0;
    for (double value : values.stream().sorted().toList()) {
      below += probability(value);
      if (below >= share) {
        return value;
      }
    }
    return Collections.max(values);
  }
}
