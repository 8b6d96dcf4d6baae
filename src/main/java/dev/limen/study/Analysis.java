package dev.limen.study;

import dev.limen.expression.Term;
import dev.limen.reliability.Method;
import dev.limen.study.method.MethodName;
import dev.limen.study.seismic.HazardCurve;
import dev.limen.study.yaml.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a study's analyses.
 *
 * @param settings all its keys but the name, without comments or layout
 */
public record Analysis(
    MethodName methodName,
    @Nullable String algorithm,
    @Nullable String name,
    Method method,
    Query query,
    String settings) {

  /** What an analysis asks. */
  public sealed interface Query {
    <T> T accept(QueryVisitor<T> visitor);

    /** The hazard that it integrates, by its constant. */
    default Map<String, HazardCurve> hazards() {
      return Map.of();
    }

    /** Its formulas beside the limit state. */
    default List<Term> terms() {
      return List.of();
    }

    /** The variables that it draws anew in each step of time. */
    default Set<String> renewed() {
      return Set.of();
    }
  }

  /** Has a method for each kind of query, so that no kind can be left unanswered. */
  public interface QueryVisitor<T> {
    T plain();

    T sweep(Sweep sweep);

    T solve(Solve solve);

    T optimize(Optimize optimize);

    T lifetime(Lifetime lifetime);

    T fragility(Fragility fragility);
  }

  /** Reliability at the study's own constants. */
  public record Plain() implements Query {
    @Override
    public <T> T accept(QueryVisitor<T> visitor) {
      return visitor.plain();
    }
  }

  /**
   * Reliability at each of several values.
   *
   * @param fitted whether a lognormal fragility curve is fitted to it
   */
  public record Sweep(
      String constant, List<Double> values, boolean fitted, @Nullable HazardCurve hazard)
      implements Query {
    @Override
    public <T> T accept(QueryVisitor<T> visitor) {
      return visitor.sweep(this);
    }

    @Override
    public Map<String, HazardCurve> hazards() {
      return hazard == null ? Map.of() : Map.of(constant, hazard);
    }
  }

  /**
   * A curve and an annual rate for each limit state, at intensities of its own choice.
   *
   * @param tolerance the half-width of each rate's interval, as a share of it
   */
  public record Fragility(
      String constant, double low, double high, @Nullable HazardCurve hazard, double tolerance)
      implements Query {
    @Override
    public <T> T accept(QueryVisitor<T> visitor) {
      return visitor.fragility(this);
    }

    @Override
    public Map<String, HazardCurve> hazards() {
      return hazard == null ? Map.of() : Map.of(constant, hazard);
    }
  }

  /**
   * The cheapest design that meets the target.
   *
   * @param bounds the two ends of each constant
   * @param constraints each must be at or above zero
   */
  public record Optimize(
      Map<String, List<Double>> bounds, Term objective, List<Term> constraints, double targetBeta)
      implements Query {
    @Override
    public <T> T accept(QueryVisitor<T> visitor) {
      return visitor.optimize(this);
    }

    /** The objective, then the constraints. */
    @Override
    public List<Term> terms() {
      return Stream.concat(Stream.of(objective), constraints.stream()).toList();
    }
  }

  /**
   * Reliability over a service life.
   *
   * @param times the end of each step
   * @param survived the time up to which nothing has failed
   * @param isAnnual whether the target is for each step, and not for the whole life
   */
  public record Lifetime(
      String constant,
      List<Double> times,
      double step,
      Set<String> renewed,
      double survived,
      boolean isAnnual)
      implements Query {
    @Override
    public <T> T accept(QueryVisitor<T> visitor) {
      return visitor.lifetime(this);
    }

    public double end() {
      return times.get(times.size() - 1);
    }
  }

  /** The value within a range at which the reliability index meets the target. */
  public record Solve(String constant, double low, double high, double targetBeta)
      implements Query {
    @Override
    public <T> T accept(QueryVisitor<T> visitor) {
      return visitor.solve(this);
    }
  }

  public String label() {
    return label(Spelling.keyword(methodName), algorithm, name);
  }

  /** The analyst's name for an analysis, or else its method and algorithm. */
  public static String label(String method, @Nullable String algorithm, @Nullable String name) {
    if (name != null) {
      return name;
    }
    return algorithm == null ? method : method + " (" + algorithm + ")";
  }
}
