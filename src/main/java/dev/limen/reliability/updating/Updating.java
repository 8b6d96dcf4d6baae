package dev.limen.reliability.updating;

import dev.limen.diagnostic.Code;
import dev.limen.numerics.RandomStream;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.active.Auto;
import dev.limen.reliability.active.Tolerance;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Pf over a life given some observations: the ratio of the expected likelihood with failure to that
 * without (Straub, Papaioannou and Betz, 2016).
 *
 * @param plain the result of the last step without the observations, if it is known
 */
public record Updating(ServiceLife life, List<Condition> observations, Optional<Estimate> plain) {
  // The half-widths that sampling aims at.
  private static final double FREE_TOLERANCE = 0.02;
  private static final double COSTLY_TOLERANCE = 0.1;
  private static final double ROUGH_TOLERANCE = 0.1;

  /** Samples the models themselves. */
  public MethodOutcome bySampling(
      OptionalDouble tolerance, OptionalLong samples, MethodContext context) {
    boolean isCostly = needsModels();
    var adaptation =
        new Adaptation(Situation.Evaluator.EXACT, isCostly, new RandomStream(context.seed()));
    return new RatioSampling(
            adaptation,
            tolerance.orElse(isCostly ? COSTLY_TOLERANCE : FREE_TOLERANCE),
            samples,
            0,
            0)
        .conclude(life, observations, plain, context);
  }

  /**
   * Samples surrogates, which further runs make good enough.
   *
   * @param isRough for a first look, without probes or confirmations
   */
  public MethodOutcome byLearning(
      OptionalDouble tolerance, boolean isRough, MethodContext context) {
    OptionalDouble aim = isRough ? OptionalDouble.of(ROUGH_TOLERANCE) : tolerance;
    OptionalDouble ofSampling =
        OptionalDouble.of(
            isRough ? ROUGH_TOLERANCE / 2 : Math.min(FREE_TOLERANCE, aim.orElse(1) / 2));
    if (!needsModels()) {
      return bySampling(ofSampling, OptionalLong.empty(), context);
    }
    for (Situation step : isRough ? List.<Situation>of() : life.turning()) {
      MethodOutcome there =
          Auto.defaults()
              .withCrossCheck(false)
              .run(
                  step.exact(), context.withoutEstimates().withWarningsTo(context.monitor()::warn));
      if (there.status() != MethodStatus.CONVERGED) {
        return new MethodOutcome(
            there.status(), null, 0, "In a step within the life: " + there.message());
      }
    }
    RatioLearning.Learned learned =
        new RatioLearning(life, observations, context)
            .learn(plain.map(Estimate::designPoints).orElse(List.of()), aim, isRough)
            .orElse(null);
    if (learned == null) {
      return MethodOutcome.budgetExhausted(
          null,
          0,
          "The budget ended before the evidence could be weighed. Raise max_runs to go on.");
    }
    var adaptation = new Adaptation(learned.predicted(), false, new RandomStream(context.seed()));
    MethodOutcome outcome =
        new RatioSampling(
                adaptation,
                ofSampling.getAsDouble(),
                OptionalLong.empty(),
                learned.error(),
                learned.shift())
            .conclude(life, observations, plain, context);
    Estimate found = outcome.estimate();
    if (found == null || outcome.status() != MethodStatus.CONVERGED) {
      return outcome;
    }
    Estimate estimate =
        found.withPredictor(plain.map(Estimate::predictor).orElse(learned.inService()));
    if (learned.status() != MethodStatus.CONVERGED) {
      String message =
          String.format(
              Locale.ROOT,
              "The runs ended with Pf known to %.0f%%, and not confirmed. %s",
              100 * Math.min(learned.error(), 10),
              learned.status() == MethodStatus.BUDGET_EXHAUSTED
                  ? "Raise max_runs to go on."
                  : "The response may jump, or be noisier than a measurement's error.");
      if (tolerance.isPresent()
          || learned.error() > Tolerance.forBeta(estimate.pf(), Tolerance.BETA_USABLE)) {
        return new MethodOutcome(learned.status(), estimate, 0, message);
      }
      context.monitor().warn(Code.WIDE_INTERVAL, message);
    }
    return MethodOutcome.converged(estimate, 0);
  }

  public boolean needsModels() {
    return Stream.concat(Stream.of(life.last()), observations.stream().map(Condition::situation))
        .anyMatch(each -> !each.needed().isEmpty());
  }
}
