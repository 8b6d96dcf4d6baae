package dev.limen.analysis;

import dev.limen.io.Numbers;
import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.reliability.DesignPoint;
import dev.limen.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Slips in a study that show as a design point where no engineer would look for failure. */
final class DesignPointWarnings {
  /** A variable that scatters more than this may well be meant to take either sign. */
  private static final double LARGEST_COV = 0.5;

  /** A value below this share of the mean counts as zero. */
  private static final double NEAR_ZERO = 0.02;

  /** Of Pf for a design point, and of the importance for a variable. */
  private static final double NOTABLE_SHARE = 0.1;

  /** The zero of a temperature scale means nothing. */
  private static final Pattern TEMPERATURE =
      Pattern.compile("(?i:.*temp.*)|(d|delta_?)?T(\\d*|_.*)");

  private DesignPointWarnings() {}

  static List<String> about(Study study, MethodResult result) {
    List<String> warnings = new ArrayList<>();
    JointDistribution joint = study.variables();
    List<DesignPoint> points = result.designPoints();
    double[] shares = DesignPoint.shares(points);
    for (int i = 0; i < joint.dimension(); i++) {
      RandomVariable variable = joint.variables().get(i);
      Optional<String> warning = Optional.empty();
      for (int k = 0; k < points.size() && warning.isEmpty(); k++) {
        if (shares[k] >= NOTABLE_SHARE / 2 && points.get(k).beta() > 0) {
          double value = joint.toPhysical(points.get(k).point())[i];
          boolean important =
              joint.importanceFactors(points.get(k).direction())[i] >= NOTABLE_SHARE;
          warning =
              aboutSign(variable, value)
                  .or(
                      () ->
                          aboutTail(variable, study.distributionOf(variable.name()), value)
                              .filter(unused -> important));
        }
      }
      warning.ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Optional<String> aboutSign(RandomVariable variable, double value) {
    double mean = variable.distribution().mean();
    if (variable.distribution().standardDeviation() > LARGEST_COV * Math.abs(mean)
        || value / mean > NEAR_ZERO
        || TEMPERATURE.matcher(variable.name()).matches()) {
      return Optional.empty();
    }
    return Optional.of(
        ("At the design point %s is %s, against a mean of %s. A strength, modulus or size cannot be zero or change"
                + " its sign. Check that the limit state is a margin that fails at zero, and give such a variable a lognormal distribution.")
            .formatted(variable.name(), Numbers.quantity(value), Numbers.quantity(mean)));
  }

  /** A Gumbel variable with a negative mean has had its warning when the study was read. */
  private static Optional<String> aboutTail(RandomVariable variable, String family, double value) {
    Distribution distribution = variable.distribution();
    boolean low = distribution.toStandardNormal(value) < 0;
    boolean ofMaxima =
        family.equals("frechet")
            || (family.equals("gumbel") && distribution.mean() > -distribution.standardDeviation());
    if (low ? !ofMaxima : !family.equals("gumbel_min")) {
      return Optional.empty();
    }
    return Optional.of(
        "Failure comes from %s values of %s, but %s has its long tail on the other side, so Pf may be far too low. Use %s."
            .formatted(
                low ? "low" : "high",
                variable.name(),
                family,
                low ? "gumbel_min or weibull" : "gumbel"));
  }
}
