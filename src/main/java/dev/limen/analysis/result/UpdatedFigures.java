package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.limen.io.Numbers;
import java.util.List;
import java.util.Map;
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
  public record MeanAndStd(@Nullable Double mean, @Nullable Double std) {}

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
      return kind + " " + subject + (at.isEmpty() ? "" : " at " + Numbers.settings(at));
    }
  }

  /**
   * Pf over the years, given that nothing failed up to {@code survived}.
   *
   * @param target {@code cumulative} or {@code annual}
   * @param targetLostAt the first time at which Pf is above the target
   * @param targetMayBeLostAt the first at which the upper end of its interval is
   */
  public record LifetimeFigures(
      String constant,
      double step,
      double survived,
      String target,
      List<LifetimePoint> points,
      @Nullable Double targetLostAt,
      @Nullable Double targetMayBeLostAt) {

    public boolean hasAnnualTarget() {
      return target.equals("annual");
    }

    /** What the target refers to, such as {@code in each step of 1}. */
    public String period() {
      return hasAnnualTarget()
          ? "in each step of " + Numbers.quantity(step)
          : "from %s %s to %s"
              .formatted(
                  constant,
                  Numbers.quantity(survived),
                  Numbers.quantity(points.get(points.size() - 1).time));
    }

    /** For a study that has a target. */
    public String describeTarget() {
      return targetLostAt != null
          ? "The target is lost at " + constant + " " + Numbers.quantity(targetLostAt)
          : targetMayBeLostAt != null
              ? "The target may be lost from "
                  + constant
                  + " "
                  + Numbers.quantity(targetMayBeLostAt)
              : "The target holds to the end";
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
