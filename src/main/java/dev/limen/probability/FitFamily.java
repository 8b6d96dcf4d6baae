package dev.limen.probability;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * A family of distributions in coordinates that suit a search: every point is a member, and one
 * unit is about the scatter of the data.
 *
 * @param starts the first coordinate of each sets the scale, and may be raised to hold all data
 * @param atShapeLimit whether a point has the least or the greatest shape that is searched
 */
public record FitFamily(
    Function<double[], Member> members, List<double[]> starts, Predicate<double[]> atShapeLimit) {
  /** Below this shape, the density is infinite at the upper end and so is the likelihood. */
  private static final double LEAST_SHAPE = -1;

  private static final double GREATEST_SHAPE = 5;
  private static final double NEAR_SHAPE_LIMIT = 0.02;

  /** A distribution, with its parameters by their keys in a study. */
  public record Member(
      Distribution distribution, DoubleUnaryOperator logDensity, Map<String, Double> parameters) {}

  private FitFamily(Function<double[], Member> members, double... start) {
    this(members, List.of(start), point -> false);
  }

  public static FitFamily normal(Observations data) {
    return placed(
        data.all(),
        (mu, sigma) ->
            new Member(
                new Normal(mu, sigma),
                x -> logNormalDensity((x - mu) / sigma) - Math.log(sigma),
                Map.of("mu", mu, "sigma", sigma)));
  }

  public static FitFamily lognormal(Observations data) {
    return placed(
        data.all().map(Math::log),
        (mu, sigma) ->
            new Member(
                new Lognormal(mu, sigma),
                x -> logNormalDensity((Math.log(x) - mu) / sigma) - Math.log(sigma * x),
                Map.of("mu", mu, "sigma", sigma)));
  }

  public static FitFamily gumbel(Observations data, boolean ofMaxima) {
    return placed(
        data.all(),
        (location, scale) ->
            new Member(
                ofMaxima ? new Gumbel(location, scale) : new GumbelMin(location, scale),
                x ->
                    logGumbelDensity((ofMaxima ? 1 : -1) * (x - location) / scale)
                        - Math.log(scale),
                Map.of("location", location, "scale", scale)));
  }

  /** Fréchet's distribution for maxima, and Weibull's for minima. */
  public static FitFamily logGumbel(Observations data, boolean ofMaxima) {
    return placed(
        data.all().map(Math::log),
        (centre, width) ->
            new Member(
                ofMaxima
                    ? new Frechet(1 / width, Math.exp(centre))
                    : new Weibull(1 / width, Math.exp(centre)),
                x ->
                    logGumbelDensity((ofMaxima ? 1 : -1) * (Math.log(x) - centre) / width)
                        - Math.log(width * x),
                Map.of("shape", 1 / width, "scale", Math.exp(centre))));
  }

  public static FitFamily gamma(Observations data) {
    return placed(
        data.all().map(Math::log),
        (centre, width) -> {
          double shape = 1 / (width * width);
          double scale = Math.exp(centre) / shape;
          return new Member(
              new Gamma(shape, scale),
              GammaDistribution.of(shape, scale)::logDensity,
              Map.of("shape", shape, "scale", scale));
        });
  }

  public static FitFamily beta(Observations data, double lower, double upper) {
    double range = upper - lower;
    return placed(
        data.all().map(x -> Math.log((x - lower) / (upper - x))),
        (centre, width) -> {
          double alpha = (1 + Math.exp(centre)) / (width * width);
          double beta = (1 + Math.exp(-centre)) / (width * width);
          BetaDistribution unit = BetaDistribution.of(alpha, beta);
          return new Member(
              new Beta(alpha, beta, lower, upper),
              x -> unit.logDensity((x - lower) / range) - Math.log(range),
              Map.of("alpha", alpha, "beta", beta));
        });
  }

  /** The symmetric triangle. */
  public static FitFamily triangular(Observations data) {
    return placed(
        data.all(),
        (mode, half) ->
            new Member(
                new Triangular(mode - half, mode, mode + half),
                x -> Math.log((1 - Math.abs(x - mode) / half) / half),
                Map.of("lower", mode - half, "mode", mode, "upper", mode + half)));
  }

  public static FitFamily uniform(Observations data) {
    double least = data.least();
    double most = data.most();
    return ended(
        data,
        p -> {
          double lower = least - (most - least) * p[0] * p[0];
          double upper = most + (most - least) * p[1] * p[1];
          return new Member(
              new Uniform(lower, upper),
              x -> -Math.log(upper - lower),
              Map.of("lower", lower, "upper", upper));
        });
  }

  public static FitFamily exponential(Observations data) {
    double typical = Spread.of(data.all()).width;
    return new FitFamily(
        p -> {
          double scale = typical * Math.exp(p[0]);
          return new Member(
              new Exponential(scale), x -> -x / scale - Math.log(scale), Map.of("scale", scale));
        },
        0);
  }

  public static FitFamily pareto(Observations data) {
    double width = Spread.of(data.all().map(Math::log)).width;
    double least = data.least();
    return ended(
        data,
        p -> {
          double shape = Math.exp(-p[0]) / width;
          double scale = least * Math.exp(-width * p[1] * p[1]);
          return new Member(
              GeneralisedPareto.ofPowerLaw(shape, scale),
              x -> Math.log(shape / x) - shape * Math.log(x / scale),
              Map.of("shape", shape, "scale", scale));
        });
  }

  public static FitFamily gev(Observations data) {
    Spread spread = Spread.of(data.all());
    return shaped(
        3,
        greatestShape(data, data.values()[0]),
        (p, shape) -> {
          double scale = spread.width * Math.exp(p[0]);
          double location = spread.centre + spread.width * p[1];
          return new Member(
              new GeneralisedExtremeValue(location, scale, shape),
              x -> {
                double y = Tails.straightened((x - location) / scale, shape);
                return logGumbelDensity(y) - shape * y - Math.log(scale);
              },
              Map.of("location", location, "scale", scale, "shape", shape));
        });
  }

  public static FitFamily gpd(Observations data) {
    double typical = Spread.of(data.all()).width;
    return shaped(
        2,
        greatestShape(data, 0),
        (p, shape) -> {
          double scale = typical * Math.exp(p[0]);
          return new Member(
              new GeneralisedPareto(shape, scale),
              x -> -(1 + shape) * Tails.straightened(x / scale, shape) - Math.log(scale),
              Map.of("shape", shape, "scale", scale));
        });
  }

  /**
   * With m of n values at the peak, the likelihood grows without limit as the scale shrinks, for
   * any shape above (n − m)/m.
   */
  private static double greatestShape(Observations data, double peak) {
    double tied = Arrays.stream(data.values()).filter(x -> x == peak).count();
    return Math.min(GREATEST_SHAPE, 0.9 * (data.values().length - tied) / tied);
  }

  private static FitFamily placed(DoubleStream data, BiFunction<Double, Double, Member> members) {
    Spread spread = Spread.of(data);
    return new FitFamily(
        p -> members.apply(spread.centre + spread.width * p[1], spread.width * Math.exp(p[0])),
        0,
        0);
  }

  /** At 0, an end lies on the last value. A bound there needs some room beyond it. */
  private static FitFamily ended(Observations data, Function<double[], Member> members) {
    double room = data.isCensored() ? 0.5 : 0;
    return new FitFamily(members, room, room);
  }

  /** The last coordinate is an angle, which keeps the shape within its limits. */
  private static FitFamily shaped(
      int parameters, double greatest, BiFunction<double[], Double, Member> members) {
    double range = greatest - LEAST_SHAPE;
    Function<double[], Double> shape =
        p -> LEAST_SHAPE + range * Math.pow(Math.sin(p[parameters - 1] / range), 2);
    return new FitFamily(
        p -> members.apply(p, shape.apply(p)),
        DoubleStream.of(0, -0.4, Math.min(1, greatest / 2))
            .mapToObj(
                first -> {
                  double[] start = new double[parameters];
                  start[parameters - 1] =
                      range * Math.asin(Math.sqrt((first - LEAST_SHAPE) / range));
                  return start;
                })
            .toList(),
        p -> Math.min(shape.apply(p) - LEAST_SHAPE, greatest - shape.apply(p)) < NEAR_SHAPE_LIMIT);
  }

  private static double logNormalDensity(double z) {
    return -(z * z + Math.log(2 * Math.PI)) / 2;
  }

  private static double logGumbelDensity(double z) {
    return -z - Math.exp(-z);
  }

  /** By quartiles, since a heavy tail has no moments. */
  private record Spread(double centre, double width) {
    static Spread of(DoubleStream ascending) {
      double[] x = ascending.filter(Double::isFinite).toArray();
      double middle = x[3 * x.length / 4] - x[x.length / 4];
      return new Spread(x[x.length / 2], middle > 0 ? middle : x[x.length - 1] - x[0]);
    }
  }
}
