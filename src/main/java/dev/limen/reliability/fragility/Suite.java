package dev.limen.reliability.fragility;

import dev.limen.model.EvaluationStatus;
import dev.limen.probability.Discrete;
import dev.limen.probability.Distribution;
import dev.limen.probability.StandardNormal;
import dev.limen.surrogate.suite.SuitePoint;
import dev.limen.surrogate.suite.SuiteTerms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A structure under a suite of records.
 *
 * @param stripes in rising order
 * @param variable the index of the discrete variable that chooses the record
 * @param features of each of its cases, as logarithms
 * @param curves of each case: how a yielding oscillator responds, at steps of {@link #CURVE_STEP}
 * @param others the indices of the other variables that the models read
 * @param canCollapse whether a run that does not converge counts as a failure
 */
public record Suite(
    List<Stripe> stripes,
    int variable,
    double[][] features,
    double[][] curves,
    int[] others,
    int outputs,
    boolean canCollapse) {

  public static final double CURVE_STEP = SuiteTerms.CURVE_STEP;

  /** One run to make. The point is in standard space, and includes the record. */
  public record Shaking(double intensity, double[] point) {}

  /** A run that was made. Its outputs count only if it answered. */
  public record Shaken(Shaking input, EvaluationStatus status, double[] outputs) {}

  private Discrete choice() {
    return (Discrete) stripes.get(0).variables().distribution(variable);
  }

  public int records() {
    return features.length;
  }

  int states() {
    return stripes.get(0).states().size();
  }

  int dimension() {
    return stripes.get(0).variables().dimension();
  }

  double[] probabilities() {
    return choice().cases().stream().mapToDouble(choice()::probability).toArray();
  }

  /** Its place among the cases. */
  public int recordAt(double[] point) {
    int found = Arrays.binarySearch(choice().edges(), point[variable]);
    return found >= 0 ? found : -found - 1;
  }

  public String nameOf(int record) {
    return String.valueOf(choice().written(choice().cases().get(record)));
  }

  double[] under(int record, double[] point) {
    double[] moved = point.clone();
    moved[variable] = choice().toStandardNormal(choice().cases().get(record));
    return moved;
  }

  SuitePoint locate(double intensity, int record, double[] point) {
    DoubleStream.Builder scores = DoubleStream.builder();
    DoubleStream.Builder cases = DoubleStream.builder();
    for (int i : others) {
      if (distribution(i) instanceof Discrete discrete) {
        double value = discrete.fromStandardNormal(point[i]);
        discrete.cases().stream().skip(1).forEach(each -> cases.add(each == value ? 1 : 0));
      } else {
        scores.add(point[i]);
      }
    }
    return new SuitePoint(
        Math.log(intensity), record, scores.build().toArray(), cases.build().toArray());
  }

  Distribution distribution(int index) {
    return stripes.get(0).variables().distribution(index);
  }

  /** The discrete variables, but for the record. */
  int[] discrete() {
    return Arrays.stream(stripes.get(0).variables().discrete())
        .filter(i -> i != variable)
        .toArray();
  }

  /**
   * Gives each discrete variable of a normal point a value with which rare ones come up often.
   *
   * @return the weight that makes up for it
   */
  double evenOut(double[] point) {
    double weight = 1;
    for (int i : discrete()) {
      var discrete = (Discrete) distribution(i);
      List<Double> cases = discrete.cases();
      double left = StandardNormal.cdf(point[i]);
      double share = 0;
      int k = -1;
      while (left >= 0 && k < cases.size() - 1) {
        share = (discrete.probability(cases.get(++k)) + 1.0 / cases.size()) / 2;
        left -= share;
      }
      point[i] = discrete.toStandardNormal(cases.get(k));
      weight *= discrete.probability(cases.get(k)) / share;
    }
    return weight;
  }

  /** The stripe at an intensity, or else the next above. */
  Stripe stripeAt(double intensity) {
    return stripes.stream()
        .filter(stripe -> stripe.intensity() >= intensity)
        .findFirst()
        .orElseGet(this::highest);
  }

  /** A rate far below that of the highest stripe says nothing, since it may be reached beyond. */
  public double floor() {
    return highest().rate() / 4;
  }

  Stripe highest() {
    return stripes.get(stripes.size() - 1);
  }

  /** Without {@link #canCollapse}, the runs without an answer take the place of collapses. */
  boolean isLost(Shaken run) {
    return canCollapse
        ? run.status() == EvaluationStatus.COLLAPSED
        : run.status() != EvaluationStatus.ANSWERED && run.status() != EvaluationStatus.BROKEN;
  }

  boolean teaches(Shaken run) {
    return run.status() == EvaluationStatus.ANSWERED || isLost(run);
  }
}
