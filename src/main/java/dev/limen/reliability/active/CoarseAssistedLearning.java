package dev.limen.reliability.active;

import dev.limen.diagnostic.Code;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.CoarseModelStopped;
import dev.limen.reliability.ComposedLimitState;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.EventSample;
import dev.limen.reliability.HotSpot;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.Predictor;
import dev.limen.reliability.active.coarse.CoarseModelCheck;
import dev.limen.reliability.active.coarse.CorrectedLimitState;
import dev.limen.reliability.active.coarse.CorrectedPart;
import dev.limen.reliability.active.learn.RareEvent;
import dev.limen.reliability.active.learn.TrainingSet;
import dev.limen.reliability.sampling.WeightedSample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Lets {@code auto} use a coarse model: a first look at it alone, then learning of it together with
 * its correction. If it misleads, the fine model is learned alone, from the fine runs so far.
 */
final class CoarseAssistedLearning {
  // Enough for the shares of the hot spots to about two points.
  private static final int FAILURES_FOR_SHARES = 600;

  private final LimitState fine;
  private final MethodContext context;
  private final Function<LimitState, ActiveLearning> learning;
  private List<List<CorrectedPart>> parts = List.of();
  private Optional<String> fault = Optional.empty();

  private CoarseAssistedLearning(
      LimitState fine, MethodContext context, Function<LimitState, ActiveLearning> learning) {
    this.fine = fine;
    this.context = context;
    this.learning = learning;
  }

  static MethodOutcome run(LimitState fine, MethodContext context, LearningGoal goal) {
    Function<LimitState, ActiveLearning> learning =
        limitState -> new ActiveLearning(limitState, context, goal);
    // With many stored fine runs, a coarse model has nothing to add.
    return fine.composition().models().stream()
            .anyMatch(
                model ->
                    canCorrect(model)
                        && model.known().size()
                            <= CoarseModelCheck.mostCorrections(
                                model.description().inputs().size()))
        ? new CoarseAssistedLearning(fine, context, learning).run()
        : learning.apply(fine).run();
  }

  static MethodOutcome look(LimitState limitState, MethodContext context) {
    return run(limitState, context.forFirstLook(), LearningGoal.ROUGH);
  }

  private static boolean canCorrect(ModelSource model) {
    return model.coarse().isPresent() && !model.description().outputs().isEmpty();
  }

  private MethodOutcome run() {
    Optional<MethodOutcome> outcome = Optional.empty();
    try {
      outcome = assisted();
    } catch (CoarseModelStopped stopped) {
      fault = Optional.of("it keeps breaking or has no answer");
    }
    if (outcome.isEmpty()) {
      context
          .monitor()
          .warn(
              Code.COARSE_MODEL_UNFIT,
              "The coarse model was given up, because "
                  + fault.orElse("it has no answer")
                  + ". The result rests on the fine model alone. Check or remove the coarse one.");
    }
    return outcome.orElseGet(() -> learning.apply(fine).adoptingStoredRuns().run());
  }

  private Optional<MethodOutcome> assisted() {
    MethodOutcome look =
        look(
            new ComposedLimitState(fine.composition().coarse().orElseThrow(), context.workers()),
            context.withoutEstimates());
    if (look.status() == MethodStatus.BUDGET_EXHAUSTED) {
      return Optional.of(
          MethodOutcome.budgetExhausted(null, 0, AutoMessages.BUDGET_BEFORE_ESTIMATE));
    }
    return Optional.ofNullable(look.estimate())
        .filter(rough -> rough.predictor() != null)
        .flatMap(this::corrected);
  }

  /** Learning starts again from the same runs whenever they show a further hot spot. */
  private Optional<MethodOutcome> corrected(Estimate rough) {
    parts = wholeOutputs(rough);
    for (boolean again = false; fault.isEmpty(); again = true) {
      CorrectedLimitState corrected = new CorrectedLimitState(fine, parts);
      ActiveLearning attempt =
          again ? learning.apply(corrected).adoptingStoredRuns() : learning.apply(corrected);
      MethodOutcome outcome =
          attempt.runUnless(
              round -> {
                parts =
                    corrected.partsNeeded(
                        round.asFailed().inside().representatives(TrainingSet.FAILURES_TO_SCREEN));
                fault =
                    parts.equals(corrected.parts())
                        ? new CoarseModelCheck(corrected, round.estimate()).fault()
                        : fault;
                return fault.isPresent() || !parts.equals(corrected.parts());
              });
      Estimate estimate = outcome.estimate();
      if (fault.isEmpty() && parts.equals(corrected.parts())) {
        return estimate == null
            ? Optional.of(outcome).filter(ended -> ended.status() == MethodStatus.BUDGET_EXHAUSTED)
            : Optional.of(
                new MethodOutcome(
                    outcome.status(),
                    ofFineModel(estimate, corrected),
                    outcome.iterations(),
                    outcome.message()));
      }
    }
    return Optional.empty();
  }

  private List<List<CorrectedPart>> wholeOutputs(Estimate rough) {
    double[] medians = new double[fine.variables().dimension()];
    double[] failure =
        rough.designPoints().stream()
            .map(DesignPoint::point)
            .filter(
                point -> 0 < Vectors.norm(point) && Vectors.norm(point) < RareEvent.SEARCH_RADIUS)
            .findFirst()
            .orElseGet(
                () ->
                    Vectors.times(
                        TrainingSet.USUAL_RADIUS,
                        Vectors.unit(Vectors.of(medians.length, i -> 1))));
    Predictor predictor = Objects.requireNonNull(rough.predictor());
    double[] usual = predictor.outputs(medians);
    double[] atFailure = predictor.outputs(failure);
    return fine.composition().models().stream()
        .map(
            model ->
                IntStream.range(0, canCorrect(model) ? model.description().outputs().size() : 0)
                    .mapToObj(
                        k -> {
                          int output =
                              fine.composition()
                                  .outputs()
                                  .indexOf(model.description().outputs().get(k));
                          return CorrectedPart.whole(k, usual[output], atFailure[output]);
                        })
                    .toList())
        .toList();
  }

  /** The hot spots of the coarse mesh would mislead. */
  private Estimate ofFineModel(Estimate estimate, CorrectedLimitState corrected) {
    Predictor learned = estimate.predictor();
    Map<String, List<HotSpot>> hotSpots = new LinkedHashMap<>(estimate.hotSpots());
    fine.composition().models().stream()
        .filter(CoarseAssistedLearning::canCorrect)
        .forEach(model -> model.description().outputs().forEach(hotSpots::remove));
    if (learned == null) {
      return estimate.withHotSpots(hotSpots);
    }
    EventSample sample = estimate.sample();
    if (sample != null
        && sample.failed()
        && parts.stream().flatMap(List::stream).anyMatch(part -> part.places() != null)) {
      List<double[]> failures =
          new WeightedSample(sample.points().toArray(double[][]::new), sample.weights())
              .representatives(FAILURES_FOR_SHARES);
      Map<String, Map<String, Double>> shares = new LinkedHashMap<>();
      for (double[] point : failures) {
        double[] outputs = learned.outputs(point);
        double[] physical = fine.variables().toPhysical(point);
        IntStream.range(0, fine.composition().outputs().size())
            .filter(
                k ->
                    fine.composition()
                        .function()
                        .failsThrough(k, physical, corrected.fineOutputs(outputs)))
            .forEach(
                k ->
                    corrected
                        .place(k, outputs)
                        .ifPresent(
                            place ->
                                shares
                                    .computeIfAbsent(
                                        fine.composition().outputs().get(k),
                                        name -> new HashMap<>())
                                    .merge(place, 1.0 / failures.size(), Double::sum)));
      }
      hotSpots.putAll(HotSpot.byOutput(shares));
    }
    return estimate
        .withHotSpots(hotSpots)
        .withPredictor(
            new Predictor() {
              @Override
              public double[] outputs(double[] point) {
                return corrected.fineOutputs(learned.outputs(point));
              }

              @Override
              public double[][] outputs(double[][] points, double score) {
                return Arrays.stream(learned.outputs(points, score))
                    .map(corrected::fineOutputs)
                    .toArray(double[][]::new);
              }

              @Override
              public Function<double[][], double[]> of(LimitState other) {
                return learned.of(new CorrectedLimitState(other, corrected.parts()));
              }
            });
  }
}
