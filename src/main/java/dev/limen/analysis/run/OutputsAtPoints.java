package dev.limen.analysis.run;

import dev.limen.analysis.binding.BoundModel;
import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.analysis.system.Assessor;
import dev.limen.execution.CachedModel;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.model.StudyStoppedException;
import dev.limen.numerics.Vectors;
import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Predictor;
import dev.limen.study.Study;
import dev.limen.study.model.OutputLabel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The solver's outputs at the means and at the design point, from what is known already. A run is
 * made only for a value that {@code show} asks for.
 */
final class OutputsAtPoints {
  /** In standard space: a run this near is at the point, and one this near stands for it. */
  private static final double SAME = 1e-3;

  private static final double NEAR = 0.05;

  private record KnownValue(double value, boolean approximate) {}

  private OutputsAtPoints() {}

  static Map<String, AnalysisResult.OutputFigures> of(
      Assessor assessment, Study at, Estimate estimate) {
    JointDistribution variables = at.variables();
    Map<String, KnownValue> atMeans =
        known(assessment, at, estimate, variables.toStandard(variables.means()));
    List<DesignPoint> points = estimate.designPoints();
    Map<String, KnownValue> atFailure = Map.of();
    if (!points.isEmpty()) {
      DesignPoint shown = points.get(ResultConverter.shown(DesignPoint.shares(points)));
      atFailure = known(assessment, at, estimate, shown.point());
    }
    Map<String, AnalysisResult.OutputFigures> outputs = new LinkedHashMap<>();
    for (String name : at.source().reported().keySet()) {
      OutputLabel label = at.source().reported().getOrDefault(name, OutputLabel.NONE);
      KnownValue first = atMeans.get(name);
      KnownValue second = atFailure.get(name);
      if (first != null || second != null) {
        outputs.put(
            name,
            new AnalysisResult.OutputFigures(
                first == null ? null : first.value,
                second == null ? null : second.value,
                (first != null && first.approximate) || (second != null && second.approximate),
                label.unit(),
                label.note()));
      }
    }
    return outputs;
  }

  private static Map<String, KnownValue> predicted(
      LimitState whole, Estimate estimate, double[] point) {
    Map<String, KnownValue> known = new HashMap<>();
    Predictor predictor = estimate.predictor();
    if (predictor != null && whole.budget().isCostly()) {
      double[] predicted = predictor.outputs(point);
      for (int k = 0; k < predicted.length; k++) {
        known.put(whole.composition().outputs().get(k), new KnownValue(predicted[k], true));
      }
    }
    return known;
  }

  private static Map<String, KnownValue> known(
      Assessor assessment, Study at, Estimate estimate, double[] point) {
    LimitState whole = assessment.whole(at, Map.of());
    Map<String, KnownValue> known = predicted(whole, estimate, point);
    JointDistribution variables = at.variables();
    double[] physical = variables.toPhysical(point);
    for (CachedModel solver : assessment.model().solvers()) {
      BoundModel model =
          assessment.model().overSolver(solver, at, List.of(), assessment.evaluations());
      ToDoubleFunction<Inputs> distance = distanceFrom(physical, model, variables);
      var nearest =
          model.binding().runs().entrySet().stream()
              .filter(run -> run.getValue().isAnswered())
              .min(Comparator.comparingDouble(run -> distance.applyAsDouble(run.getKey())));
      if (nearest.isPresent()) {
        double gap = distance.applyAsDouble(nearest.get().getKey());
        double[] ofRun = model.physical(nearest.get().getKey());
        double[] moved = physical.clone();
        Arrays.stream(model.description().inputs().read()).forEach(i -> moved[i] = ofRun[i]);
        Map<String, KnownValue> there = predicted(whole, estimate, variables.toStandard(moved));
        for (var output : nearest.get().getValue().outputs().entrySet()) {
          // A surrogate follows only the places that can fail, and may miss the run by far.
          double value = output.getValue().value();
          KnownValue guess = there.get(output.getKey());
          if (guess != null && Math.abs(guess.value - value) > 0.02 * Math.abs(value)) {
            known.remove(output.getKey());
          }
          if (gap < (known.containsKey(output.getKey()) ? SAME : NEAR)) {
            known.put(output.getKey(), new KnownValue(value, gap >= SAME));
          }
        }
      }
    }
    known.values().removeIf(each -> !Double.isFinite(each.value));
    addShown(assessment, at, physical, known);
    Map<String, Double> outputs = new HashMap<>();
    known.forEach((name, each) -> outputs.put(name, each.value));
    at.shownAt(physical, outputs)
        .forEach(
            (name, value) ->
                known.put(
                    name,
                    new KnownValue(
                        value,
                        at.formulas().reach(List.of(name)).stream()
                            .map(known::get)
                            .anyMatch(used -> used != null && used.approximate))));
    return known;
  }

  /** The surrogate knows only the outputs of the limit states. */
  private static void addShown(
      Assessor assessment, Study at, double[] physical, Map<String, KnownValue> known) {
    Set<String> wanted = at.formulas().reach(at.source().shown());
    try {
      for (CachedModel solver : assessment.model().solvers()) {
        if (solver.definition().outputNames().stream()
            .anyMatch(name -> wanted.contains(name) && !known.containsKey(name))) {
          Evaluation run =
              assessment
                  .model()
                  .overSolver(solver, at, List.of(), assessment.evaluations())
                  .evaluatePhysical(List.of(physical))
                  .get(0);
          if (run.isAnswered()) {
            run.outputs()
                .forEach((name, value) -> known.put(name, new KnownValue(value.value(), false)));
          }
        }
      }
    } catch (StudyStoppedException stopped) {
      // The result stands without these values.
    }
  }

  /** In standard deviations of the variables that the deck reads. */
  static ToDoubleFunction<Inputs> distanceFrom(
      double[] physical, BoundModel model, JointDistribution variables) {
    return run -> {
      double[] other = model.physical(run);
      return Vectors.norm(
          Arrays.stream(model.description().inputs().read())
              .mapToDouble(
                  i -> {
                    Distribution x = variables.distribution(i);
                    return x.toStandardNormal(other[i]) - x.toStandardNormal(physical[i]);
                  })
              .toArray());
    };
  }
}
