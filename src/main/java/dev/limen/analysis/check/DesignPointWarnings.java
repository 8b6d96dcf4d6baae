package dev.limen.analysis.check;

import dev.limen.analysis.result.DeclaredValues;
import dev.limen.analysis.result.MethodResult;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.Numbers;
import dev.limen.numerics.Vectors;
import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.Normal;
import dev.limen.probability.RandomVariable;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.study.Study;
import dev.limen.study.variables.OverallDistribution;
import dev.limen.study.variables.VariableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Slips in a study that show as a design point where no engineer would look for failure. */
public final class DesignPointWarnings {
  /** A variable that scatters more than this may well be meant to take either sign. */
  private static final double LARGEST_COV = 0.5;

  /** A value below this share of the mean counts as zero. */
  private static final double NEAR_ZERO = 0.02;

  /** Of Pf for a design point, and of the importance for a variable. */
  private static final double NOTABLE_SHARE = 0.1;

  /** Of Pf, for the probability of impossible parameters. */
  private static final double NEGLIGIBLE_SHARE = 0.01;

  /** The zero of a temperature scale means nothing. */
  private static final Pattern TEMPERATURE =
      Pattern.compile("(?i:.*temp.*)|(d|delta_?)?T(\\d*|_.*)");

  private DesignPointWarnings() {}

  public static List<Diagnostic> about(Study study, MethodResult result) {
    List<Diagnostic> warnings = new ArrayList<>();
    JointDistribution joint = study.variables();
    List<DesignPoint> points = result.designPoints();
    double[] shares = DesignPoint.shares(points);
    DeclaredValues declared = new DeclaredValues(study);
    List<DesignPoint> notable =
        IntStream.range(0, shares.length)
            .filter(
                k ->
                    shares[k] >= NOTABLE_SHARE / 2
                        && Vectors.dot(points.get(k).point(), points.get(k).direction()) > 0)
            .mapToObj(points::get)
            .toList();
    for (VariableDefinition definition : study.random().variables()) {
      OverallDistribution overall = study.random().overall().get(definition.name());
      RandomVariable variable =
          new RandomVariable(
              definition.name(),
              overall == null
                  ? definition.distribution()
                  : new Normal(overall.mean(), overall.standardDeviation()));
      notable.stream()
          .filter(unused -> !variable.isDiscrete())
          .flatMap(
              point -> {
                double value = declared.valueOf(variable.name(), joint.toPhysical(point.point()));
                boolean low = declared.partOf(variable.name(), joint.scores(point.point()))[0] < 0;
                boolean important =
                    declared.partOf(variable.name(), joint.importanceFactors(point.direction()))[0]
                        >= NOTABLE_SHARE;
                return aboutSign(variable, value)
                    .or(
                        () ->
                            aboutTail(variable, definition.family(), low)
                                .filter(unused -> important))
                    .or(() -> aboutData(definition, value))
                    .stream();
              })
          .findFirst()
          .ifPresent(warnings::add);
    }
    Estimate estimate = result.outcome().estimate();
    study
        .random()
        .overall()
        .forEach(
            (name, overall) ->
                overall
                    .impossibleBeyond(estimate == null ? 0 : NEGLIGIBLE_SHARE * estimate.pf())
                    .ifPresent(
                        cause ->
                            warnings.add(
                                new Diagnostic(
                                    Code.IMPOSSIBLE_PARAMETERS,
                                    name,
                                    "Pf is in doubt where "
                                        + name
                                        + " has no value, as "
                                        + cause))));
    if (estimate != null && estimate.interval() == null) {
      aboutSteps(study).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** For a method that rests on slopes. Discrete variables are taken case by case. */
  private static Optional<Diagnostic> aboutSteps(Study study) {
    Set<String> used = study.formulas().reachOf(study.formulas().limitStateNames());
    used.addAll(study.deckNames());
    Set<String> behind = study.formulas().behindFloor(used);
    return Stream.concat(
            study.variables().variables().stream()
                .filter(each -> !each.isDiscrete())
                .map(RandomVariable::name),
            study.outputNames().stream())
        .filter(behind::contains)
        .findFirst()
        .map(
            name ->
                new Diagnostic(
                    Code.STEPS_NOT_SEEN,
                    name,
                    "Through floor, the limit state moves in steps with %s. A tangent plane does not see them, so Pf may be far too low. Use auto, subset or monte_carlo."
                        .formatted(name)));
  }

  private static Optional<Diagnostic> aboutData(VariableDefinition variable, double value) {
    return variable
        .fit()
        .filter(fit -> fit.isFarOutside(value))
        .map(
            fit ->
                new Diagnostic(
                    Code.OUTSIDE_DATA,
                    variable.name(),
                    "At the design point %s is %s, far outside its data, which run from %s to %s. Pf rests on the tail of the %s distribution, which the data cannot confirm. Try another family too."
                        .formatted(
                            variable.name(),
                            Numbers.quantity(value),
                            Numbers.quantity(fit.least()),
                            Numbers.quantity(fit.most()),
                            variable.family())));
  }

  private static Optional<Diagnostic> aboutSign(RandomVariable variable, double value) {
    double mean = variable.distribution().mean();
    if (variable.distribution().standardDeviation() > LARGEST_COV * Math.abs(mean)
        || value / mean > NEAR_ZERO
        || TEMPERATURE.matcher(variable.name()).matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Diagnostic(
            Code.IMPOSSIBLE_VALUE,
            variable.name(),
            ("At the design point %s is %s, against a mean of %s. A strength, modulus or size cannot be zero or change"
                    + " its sign. Check that the limit state is a margin that fails at zero, and give such a variable a lognormal distribution.")
                .formatted(variable.name(), Numbers.quantity(value), Numbers.quantity(mean))));
  }

  /** A Gumbel variable with a negative mean has had its warning when the study was read. */
  private static Optional<Diagnostic> aboutTail(
      RandomVariable variable, String family, boolean low) {
    Distribution distribution = variable.distribution();

    boolean ofMaxima =
        family.equals("frechet")
            || (family.equals("gumbel") && distribution.mean() > -distribution.standardDeviation());
    if (low ? !ofMaxima : !family.equals("gumbel_min")) {
      return Optional.empty();
    }
    return Optional.of(
        new Diagnostic(
            Code.WRONG_TAIL,
            variable.name(),
            "Failure comes from %s values of %s, but %s has its long tail on the other side, so Pf may be far too low. Use %s."
                .formatted(
                    low ? "low" : "high",
                    variable.name(),
                    family,
                    low ? "gumbel_min or weibull" : "gumbel")));
  }
}
