package dev.limen.study.variables;

import dev.limen.diagnostic.Code;
import dev.limen.io.DataSample;
import dev.limen.io.DataTable;
import dev.limen.io.Numbers;
import dev.limen.probability.AndersonDarling;
import dev.limen.probability.Beta;
import dev.limen.probability.Distribution;
import dev.limen.probability.Exponential;
import dev.limen.probability.FitFamily;
import dev.limen.probability.FittedDistribution;
import dev.limen.probability.MaximumLikelihood;
import dev.limen.probability.MomentSearch;
import dev.limen.probability.Observations;
import dev.limen.probability.ParameterUncertainty;
import dev.limen.probability.Predictive;
import dev.limen.probability.SampleLikelihood;
import dev.limen.probability.Uniform;
import dev.limen.study.variables.ParameterKeys.DistributionFamily;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** A distribution that was fitted to a column of test data. */
public final class DataFit {
  private static final int FEWEST_VALUES = 4;
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** In standard errors: two searches have found the same fit. */
  private static final double SAME_FIT = 0.005;

  /** The same for a cut that changes a normal fit far less than Student's t does. */
  private static final double IDLE_CUT = 0.1;

  /** The limits of a poor fit hold from eight values, and are this much higher for fewer. */
  private static final double FEW_VALUES = 1.4;

  /**
   * A value is far outside the data if it lies this many of their standard deviations beyond the
   * last.
   */
  private static final double FAR = 2;

  private final DistributionFamily family;
  private final Path file;
  private final DataSample sample;
  private final Observations data;
  private final double location;
  private final double low;
  private final double high;
  private final double maxOf;
  private final boolean cut;
  private final boolean predictive;
  private final MaximumLikelihood likeliest;
  private final Distribution fitted;
  private final Distribution used;
  private final FittedDistribution recorded;
  private final double andersonDarling;

  /** Takes those parameters that fix an end, and the variable's cut and {@code max_of}. */
  DataFit(
      DistributionFamily family,
      Path file,
      String column,
      YamlMap keys,
      double low,
      double high,
      double maxOf) {
    this.family = family;
    this.file = file;
    this.low = low;
    this.high = high;
    this.maxOf = maxOf;
    DataTable table = DataTable.read(file);
    sample = table.sample(table.find(column));
    data = new Observations(sample.values(), sample.above(), sample.below());
    location = keys.get(ParameterKeys.LOCATION);
    requireFittable(keys);
    Observations excess = data.minus(location);
    FitFamily members = members(excess, keys);
    MaximumLikelihood uncut =
        new MaximumLikelihood(new SampleLikelihood(members, excess, -OPEN, OPEN));
    boolean normal = family == DistributionFamily.NORMAL || family == DistributionFamily.LOGNORMAL;
    boolean student = normal && !data.isCensored();
    likeliest =
        Optional.of(members)
            .filter(unused -> (low > -OPEN || high < OPEN) && data.liesIn(low, high))
            .map(all -> new SampleLikelihood(all, excess, low - location, high - location))
            .map(MaximumLikelihood::new)
            .filter(fit -> !fit.agreesWith(uncut.distribution(), student ? IDLE_CUT : SAME_FIT))
            .orElse(uncut);
    cut = !likeliest.equals(uncut);
    predictive = student && !cut;
    fitted =
        (cut || normal || data.isCensored()
                ? Optional.<Distribution>empty()
                : asReleased(excess.values(), keys))
            .filter(earlier -> likeliest.agreesWith(earlier, SAME_FIT))
            .orElseGet(likeliest::distribution)
            .shifted(location);
    used =
        predictive
            ? new Predictive(excess.values(), hasLocation(family)).shifted(location)
            : fitted;
    Distribution asData = cut ? fitted.truncated(low, high) : fitted;
    recorded = new FittedDistribution(asData, () -> asData);
    andersonDarling = AndersonDarling.statistic(asData, data);
  }

  /** Whether the family's lower end is given by {@code location}, and not fitted. */
  static boolean hasLocation(DistributionFamily family) {
    return ParameterKeys.isPositive(family) || family == DistributionFamily.EXPONENTIAL;
  }

  private void requireFittable(YamlMap keys) {
    if (data.count() < FEWEST_VALUES || data.values().length == 0 || least() == most()) {
      throw new IllegalArgumentException(
          "a fit needs at least %s values that are not all equal, and the column has %s.%s Give the parameters yourself."
              .formatted(
                  FEWEST_VALUES,
                  data.count(),
                  data.isCensored()
                      ? " Two different ones must be measured, and not bounds."
                      : ""));
    }
    boolean beta = family == DistributionFamily.BETA;
    boolean fromZero = hasLocation(family) || family == DistributionFamily.PARETO;
    double lower = beta ? keys.get(ParameterKeys.LOWER) : fromZero ? location : -OPEN;
    double upper = beta ? keys.get(ParameterKeys.UPPER) : OPEN;
    // The others have no finite density at their end.
    boolean closed = family == DistributionFamily.GPD || family == DistributionFamily.EXPONENTIAL;
    if (!data.liesIn(lower, upper) || (least() == lower && !closed) || most() == upper) {
      double[] all = data.all().toArray();
      throw new IllegalArgumentException(
          "the data hold %s, but a %s variable lies %s. %s another distribution."
              .formatted(
                  Numbers.quantity(all[0] <= lower ? all[0] : all[all.length - 1]),
                  Spelling.keyword(family),
                  (beta ? "between " : "above ")
                      + Numbers.quantity(lower)
                      + (beta ? " and " + Numbers.quantity(upper) : ""),
                  beta
                      ? "Widen lower and upper, or give"
                      : hasLocation(family) ? "Give a lower location, or" : "Give"));
    }
  }

  private FitFamily members(Observations excess, YamlMap keys) {
    return switch (family) {
      case NORMAL -> FitFamily.normal(excess);
      case LOGNORMAL -> FitFamily.lognormal(excess);
      case GUMBEL, GUMBEL_MIN -> FitFamily.gumbel(excess, family == DistributionFamily.GUMBEL);
      case FRECHET, WEIBULL -> FitFamily.logGumbel(excess, family == DistributionFamily.FRECHET);
      case UNIFORM -> FitFamily.uniform(excess);
      case EXPONENTIAL -> FitFamily.exponential(excess);
      case GAMMA -> FitFamily.gamma(excess);
      case BETA ->
          FitFamily.beta(excess, keys.get(ParameterKeys.LOWER), keys.get(ParameterKeys.UPPER));
      case TRIANGULAR -> FitFamily.triangular(excess);
      case GEV -> FitFamily.gev(excess);
      case GPD -> FitFamily.gpd(excess);
      case PARETO -> FitFamily.pareto(excess);
      case DISCRETE -> throw new IllegalStateException("a discrete variable has no data");
    };
  }

  /** The fit of earlier releases, whose stored runs need it to the last bit. */
  private Optional<Distribution> asReleased(double[] values, YamlMap keys) {
    return switch (family) {
      case UNIFORM -> Optional.of(new Uniform(values[0], values[values.length - 1]));
      case EXPONENTIAL ->
          Optional.of(new Exponential(Arrays.stream(values).average().orElseThrow()));
      case BETA ->
          MomentSearch.fit(
              values,
              2,
              p ->
                  Beta.ofMoments(
                      p[0], p[1], keys.get(ParameterKeys.LOWER), keys.get(ParameterKeys.UPPER)));
      case GEV ->
          MomentSearch.fit(
              values, 3, p -> ParameterKeys.ofMoments(family, p[0], p[1], Math.max(-1, p[2])));
      default -> MomentSearch.fit(values, 2, p -> ParameterKeys.ofMoments(family, p[0], p[1], 0));
    };
  }

  /** Reports a search that found no maximum, and a poor fit. */
  void warn(YamlEntry entry) {
    String name = Spelling.keyword(family);
    String cause =
        switch (likeliest.ending()) {
          case MAXIMUM -> "";
          case SHAPE_LIMIT ->
              "the likelihood still rises where the search ends, at a shape of %s. Give more values, or take %s, which has no shape to fit."
                  .formatted(
                      Numbers.beta(parameters().get("shape")),
                      family == DistributionFamily.GEV ? "gumbel" : "exponential");
          case RUNAWAY ->
              "the likelihood keeps rising as more of the distribution moves outside the cut. Try another family; for values over a threshold, gpd with that location.";
          case NOT_CONVERGED ->
              "the search did not converge. Try another family, or give the parameters yourself.";
        };
    if (!cause.isEmpty()) {
      entry.warn(
          Code.NO_BEST_FIT,
          "no %s distribution fits these %s values best, so the one in use is arbitrary: %s"
              .formatted(name, data.count(), cause));
    } else if (andersonDarling > poorFit() * (data.count() < 8 ? FEW_VALUES : 1)) {
      entry.warn(
          Code.POOR_FIT,
          "a %s distribution fits these %s values poorly (Anderson-Darling statistic %s). Try another, and look for outliers or mixed batches."
              .formatted(name, data.count(), Numbers.beta(andersonDarling)));
    }
  }

  /**
   * Chance exceeds this in at most about one sample of a hundred (Stephens, 1974). A fit follows
   * its data less closely the more of it is fixed by ends, and a uniform one not at all.
   */
  private double poorFit() {
    return switch (family) {
      case UNIFORM -> 3.9;
      case TRIANGULAR -> cut ? 3.9 : 2.6;
      case EXPONENTIAL, PARETO, GPD -> 2;
      default -> cut ? 2 : 1.04;
    };
  }

  /** The variable, from {@link #used} after its cut and maximum. */
  Distribution variable(Distribution derived) {
    return new FittedDistribution(
        derived,
        () -> (low > -OPEN || high < OPEN ? fitted.truncated(low, high) : fitted).maxOf(maxOf));
  }

  public Path file() {
    return file;
  }

  /** As the table gave it. */
  public DataSample sample() {
    return sample;
  }

  public Observations data() {
    return data;
  }

  /** By maximum likelihood, before any cut. */
  public Distribution fitted() {
    return fitted;
  }

  /** Those of {@link #fitted}, by their keys. */
  public Map<String, Double> parameters() {
    return likeliest.parameters();
  }

  /** The fitted distribution, or else the predictive one. */
  Distribution used() {
    return used;
  }

  /** Whether the variable allows for the size of the sample. */
  public boolean isPredictive() {
    return predictive;
  }

  /** Whether the data count as recorded only within the cut. */
  public boolean isCut() {
    return cut;
  }

  public double andersonDarling() {
    return andersonDarling;
  }

  public ParameterUncertainty uncertainty() {
    return new ParameterUncertainty(likeliest, hasLocation(family), location, low, high, maxOf);
  }

  /** Whether the variable stops at a value that only the data have set. */
  public boolean hasFittedEnd() {
    return family != DistributionFamily.BETA
        && (fitted.upper() < high || (fitted.lower() > low && !hasLocation(family)));
  }

  public double least() {
    return data.values()[0];
  }

  public double most() {
    return data.values()[data.values().length - 1];
  }

  /** Below the data of a positive variable, distances are measured in its logarithm. */
  public boolean isFarOutside(double value) {
    double std = recorded.standardDeviation();
    double end = fitted.lower();
    boolean farBelow =
        Double.isFinite(end)
            ? Math.log((least() - end) / (value - end)) > FAR * std / (recorded.mean() - end)
            : value < least() - FAR * std;
    return farBelow || value > most() + FAR * std;
  }
}
