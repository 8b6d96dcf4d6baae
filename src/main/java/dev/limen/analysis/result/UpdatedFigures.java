package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.limen.io.Numbers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis has beside its own figures, where there is evidence or a service life.
 *
 * @param prior without the evidence
 * @param updated each variable given the evidence
 */
public record UpdatedFigures(
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable PriorFigures prior,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, MeanAndStd> updated,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<EvidenceFigures> evidence,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable LifetimeFigures lifetime) {

  public static final UpdatedFigures NONE = new UpdatedFigures(null, null, null, null);

  /** The probability of failure before the evidence. */
  public record PriorFigures(double pf, @Nullable Double beta, List<Double> interval) {}

  /** Null where a value is not finite. */
  public record MeanAndStd(@Nullable Double mean, @Nullable Double std) {

    /** Both, to the digits that sampling gives. */
    public List<String> cells() {
      return Stream.of(mean, std).map(each -> each == null ? "-" : Numbers.rounded(each)).toList();
    }
  }

  /**
   * One observation, against what those before it had made likely.
   *
   * @param kind {@code measured}, {@code survived} or {@code likelihood}
   * @param subject its formula or limit state
   * @param predicted of that formula, without the error of a measurement
   * @param probability of a measurement that is as far off, of survival, or the mean likelihood
   * @param failureProbability for a load that was survived, the chance of failure under it
   */
  public record EvidenceFigures(
      String kind,
      String subject,
      Map<String, Double> at,
      @Nullable Double value,
      @Nullable Double std,
      MeanAndStd predicted,
      double probability,
      @Nullable Double failureProbability) {

    /** Such as {@code measured t at year = 20}. */
    public String describe() {
      return describe(kind, subject, at);
    }

    static String describe(String kind, String subject, Map<String, Double> at) {
      return kind + " " + subject + (at.isEmpty() ? "" : " at " + Numbers.settings(at));
    }

    /** The observation, what was predicted, what was observed, and how likely that was. */
    public List<String> cells() {
      String expected = String.join(", std ", predicted.cells());
      String chance =
          Numbers.probability(
              kind.equals("survived") ? failureProbability : Double.valueOf(probability));
      if (value != null && std != null) {
        String observed = Numbers.quantity(value) + ", std " + Numbers.quantity(std);
        return List.of(describe(), expected, observed, chance + " of a value so far off");
      }
      return kind.equals("survived")
          ? List.of(describe(), expected, "above 0", chance + " that the test itself fails")
          : List.of(describe(), expected, "-", chance + ", the mean likelihood");
    }
  }

  /**
   * Pf over the years, given that nothing failed up to {@code survived}.
   *
   * @param target {@code cumulative} or {@code annual}
   * @param points none unless the analysis converged
   * @param targetLostAt the first time at which Pf is above the target
   * @param targetMayBeLostAt the first at which the upper end of its interval is
   */
  public record LifetimeFigures(
      String constant,
      double step,
      double survived,
      double to,
      String target,
      List<LifetimePoint> points,
      @Nullable Double targetLostAt,
      @Nullable Double targetMayBeLostAt) {

    public boolean hasAnnualTarget() {
      return target.equals("annual");
    }

    /** Such as {@code year 20}. */
    public String when(double time) {
      return constant + " " + Numbers.quantity(time);
    }

    /** What Pf refers to, such as {@code from year 20 to 50}. */
    public String span() {
      return "from " + when(survived) + " to " + Numbers.quantity(to);
    }

    /** What {@code annualPf} refers to. */
    public String eachStep() {
      return step == 1 && constant.matches("(?i)years?")
          ? "in each year"
          : "in each step of " + Numbers.quantity(step) + " in " + constant;
    }

    /** What the target refers to. */
    public String period() {
      return hasAnnualTarget() ? eachStep() : span();
    }

    boolean asksAs(@Nullable LifetimeFigures other) {
      return other != null && span().equals(other.span()) && period().equals(other.period());
    }

    /** The steps that are still to come. */
    public List<LifetimePoint> remaining() {
      return points.stream().filter(point -> point.time > survived + step / 2).toList();
    }
  }

  /**
   * The end of one step.
   *
   * @param pf of a failure by then
   * @param annualPf of a failure in this step, given none before
   */
  public record LifetimePoint(
      double time,
      double pf,
      List<Double> interval,
      double annualPf,
      List<Double> annualInterval) {}
}
