package dev.limen.probability;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The terms of a field, chosen by where it is read. The first are exact for given points. The next
 * are those of its region. The last {@link #DRAWS} are random draws of all that the others leave
 * out, and serve only to measure its effect.
 */
public final class FieldTerms {
  public static final int DRAWS = 4;

  /** Each term is a variable. Beyond this many, the points of a region do not resolve them. */
  private static final int MOST_TERMS = Region.MOST_POINTS / 2;

  /** Each term in a deck costs runs, so Limen itself chooses no more than this many. */
  private static final int MOST_CHOSEN = 60;

  private final KarhunenLoeve expansion;
  private final List<ToDoubleFunction<double[]>> remainders;
  private final double[] varianceLeft;
  private final int initial;
  private final boolean exact;

  /**
   * Where a field is read.
   *
   * @param inFormulas the points that formulas read
   * @param inDecks the points that decks read in every run
   * @param anywhere whether its mean, a set or points that move are read too
   */
  public record Readings(List<double[]> inFormulas, List<double[]> inDecks, boolean anywhere) {}

  /** Takes the share of the variance to keep where the field cannot be exact. */
  public FieldTerms(
      Autocorrelation correlation, Region region, Readings read, double variance, long seed) {
    List<double[]> given =
        Stream.concat(read.inFormulas().stream(), read.inDecks().stream()).toList();
    Optional<KarhunenLoeve> atAll =
        exactAt(correlation, given, read.inDecks().isEmpty() ? MOST_TERMS : MOST_CHOSEN);
    KarhunenLoeve atPoints =
        atAll
            .or(() -> exactAt(correlation, read.inFormulas(), MOST_CHOSEN))
            .orElse(new KarhunenLoeve(correlation));
    exact = atAll.isPresent() && !read.anywhere();
    Region readOver = read.anywhere() ? region : Region.of(correlation, given);
    // A deck may read other points in another run, and a formula cannot.
    boolean complete = exact && read.inDecks().isEmpty();
    KarhunenLoeve whole = complete ? atPoints : atPoints.extendedOver(exact ? region : readOver);
    varianceLeft = whole.varianceLeft(exact && !complete ? region : readOver);
    initial =
        exact
            ? atPoints.terms()
            : IntStream.range(atPoints.terms(), whole.terms())
                .filter(count -> varianceLeft[count] <= 1 - variance)
                .findFirst()
                .orElse(whole.terms());
    if (initial > MOST_TERMS) {
      throw new IllegalArgumentException(
          "the field needs over "
              + MOST_TERMS
              + " terms, each of which costs runs. Lower its variance, for example to 0.9, or check that correlation_length is in the model's units.");
    }
    expansion = whole.first(Math.max(initial, MOST_CHOSEN));
    RandomStream random = new RandomStream(seed);
    remainders =
        Stream.generate(() -> expansion.drawRemainder(random)).limit(complete ? 0 : DRAWS).toList();
  }

  private static Optional<KarhunenLoeve> exactAt(
      Autocorrelation correlation, List<double[]> points, int mostTerms) {
    return Optional.of(points)
        .filter(all -> !all.isEmpty() && all.size() <= Region.MOST_POINTS)
        .map(all -> new KarhunenLoeve(correlation).extendedOver(Region.of(correlation, all)))
        .filter(found -> found.terms() <= mostTerms);
  }

  /** With those that are cut off, and the draws. */
  public int count() {
    return expansion.terms() + remainders.size();
  }

  /** How many of them a study starts with. */
  public int initial() {
    return initial;
  }

  /** Whether those are exact at the points where the field is read at the means. */
  public boolean isExact() {
    return exact;
  }

  /** The share of the variance that so many terms hold where the field is read. */
  public double keptVariance(int kept) {
    return exact && kept == initial ? 1 : 1 - varianceLeft[kept];
  }

  /**
   * How many terms leave no more than a share of the variance that the kept ones leave, or come
   * nearest to that. They are no more than the kept ones if that would gain less than half.
   */
  public int toReduce(int kept, double share) {
    int enough = kept;
    while (enough < expansion.terms() && varianceLeft[enough] > share * varianceLeft[kept]) {
      enough++;
    }
    return varianceLeft[enough] <= varianceLeft[kept] / 2 ? enough : kept;
  }

  /** A term's standard deviation, as a share of the first one's. They are counted from 0. */
  public double relativeSize(int term) {
    return term < expansion.terms()
        ? Math.sqrt((varianceLeft[term] - varianceLeft[term + 1]) / (1 - varianceLeft[1]))
        : 0;
  }

  /** The values of the terms that come nearest to a field of 1 everywhere. */
  public double[] ofUniformShift() {
    return expansion.termsOf(point -> 1);
  }

  /** Whether the initial terms hold all of the variance at a point. */
  public boolean isExactAt(double[] point) {
    return Vectors.norm(Arrays.copyOf(expansion.basisAt(point), initial)) > 1 - 1e-7;
  }

  /** What a unit of each term adds to the standard normal field at a point. */
  private double[] basisAt(double[] point) {
    return DoubleStream.concat(
            Arrays.stream(expansion.basisAt(point)),
            remainders.stream().mapToDouble(draw -> draw.applyAsDouble(point)))
        .toArray();
  }

  /** The standard normal field that these values of all terms give. */
  public ToDoubleFunction<double[]> realise(double[] values) {
    int modes = expansion.terms();
    ToDoubleFunction<double[]> held = expansion.realise(Arrays.copyOf(values, modes));
    return point -> {
      double sum = held.applyAsDouble(point);
      for (int k = modes; k < values.length; k++) {
        sum += values[k] == 0 ? 0 : values[k] * remainders.get(k - modes).applyAsDouble(point);
      }
      return sum;
    };
  }

  /** For each term, what a unit of it adds at each point of a region whose mean is taken. */
  public double[][] shapesOver(Region region) {
    double[][] shapes =
        MatrixUtils.createRealMatrix(
                region.points().stream().map(this::basisAt).toArray(double[][]::new))
            .transpose()
            .getData();
    for (double[] shape : shapes) {
      double excess = (1 - region.meanScale()) * Vectors.dot(region.weights(), shape);
      Arrays.setAll(shape, j -> shape[j] - excess);
    }
    return shapes;
  }
}
