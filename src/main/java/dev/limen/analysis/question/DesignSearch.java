package dev.limen.analysis.question;

import dev.limen.analysis.binding.BoundModel;
import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.result.Optimum;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.analysis.result.StudyStatus;
import dev.limen.analysis.system.Assessor;
import dev.limen.analysis.system.MethodRunner;
import dev.limen.diagnostic.Code;
import dev.limen.execution.CachedModel;
import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.model.StudyStoppedException;
import dev.limen.numerics.SequentialLinearProgramming;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.Predictor;
import dev.limen.reliability.Response;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest design that meets the target, by sequential approximate optimisation. Each
 * design is assessed; the next is the optimum of a model that costs no run, and agrees with that
 * assessment. First looks with {@code auto} lead near it, and the analysis's own method confirms
 * it. A design is a point in the unit box of the constants' ranges.
 */
final class DesignSearch {
  private static final int MOST_LOOKS = 15;
  private static final int MOST_CONFIRMATIONS = 6;
  private static final double FIRST_MOVE_LIMIT = 0.35;

  /** How far each constant is moved to learn its effect: at the start, and near the optimum. */
  private static final double FIRST_PROBE = 0.2;

  private static final double LAST_PROBE = 0.04;

  /**
   * The looks end with a step this short, and the search when the objective can gain no more than
   * this share.
   */
  private static final double NEAR = 0.02;

  private static final double NEGLIGIBLE_GAIN = 0.002;

  /**
   * Beta is aimed this much too high: by a look for the half-width of an interval, and later for
   * the scatter of its end.
   */
  private static final double LOOK_RESERVE = 0.016;

  private static final double RESERVE = 0.004;
  private static final double RESERVE_WITHOUT_INTERVAL = 0.0005;

  /**
   * In the box: by how much a constraint may be missed through rounding, and the reserve of one
   * whose outputs are predicted.
   */
  private static final double ROUNDING = 1e-6;

  private static final double PREDICTED_RESERVE = 3e-4;

  /** The analyst's constraints come before the target. */
  private static final double TARGET_PENALTY = 30;

  private static final double CONSTRAINT_PENALTY = 1000;

  /** Stands in for an infinite reliability index. */
  private static final double FAR = 10;

  // A smaller change of β may be the error of a look. No evidence makes it more than so much
  // steeper.
  private static final double LEAST_CHANGE = 0.1;
  private static final double MOST_GAIN = 5;

  private static final AccuracyFloor ANY_PF = new AccuracyFloor(0, ParametricCurve.LEAST_SURVIVAL);

  /** An assessed design, with its objective and constraints. */
  private record Design(
      double[] point,
      Map<String, Double> values,
      double[] formulas,
      MethodResult result,
      Estimate estimate,
      boolean rough) {
    /** At the upper end of the interval, which must pass too. */
    double beta() {
      return StandardNormal.inverseSurvival(
          rough || estimate.interval() == null ? estimate.pf() : estimate.interval().upper());
    }

    Optimum.DesignStep step() {
      double index = StandardNormal.inverseSurvival(estimate.pf());
      return new Optimum.DesignStep(values, formulas[0], ResultConverter.finite(index), rough);
    }
  }

  private final Assessor looks;
  private final Assessor confirmations;
  private final Study study;
  private final Analysis.Optimize problem;
  private final List<ConstantRange> ranges;
  private final DesignFormulas formulas;
  private final FailureRays rays = new FailureRays();
  private final List<Design> designs = new ArrayList<>();
  private @Nullable Predictor predictor;

  /** Of the objective, the constraints and beta: their slopes in the box. */
  private double[] scales;

  DesignSearch(Assessor looks, Assessor confirmations, Study study, Analysis.Optimize problem) {
    this.looks = looks;
    this.confirmations = confirmations;
    this.study = study;
    this.problem = problem;
    ranges = looks.varied();
    formulas = new DesignFormulas(looks, study, problem.terms());
    scales = Vectors.of(problem.terms().size() + 1, i -> 1);
  }

  Answer run() {
    try {
      return search();
    } catch (StudyStoppedException stopped) {
      MethodOutcome outcome = looks.runner().stopped(StudyStatus.of(stopped), stopped).outcome();
      return unfinished(outcome.status(), outcome.message());
    } catch (BadInputException impossible) {
      return unfinished(MethodStatus.FAILED, impossible.getMessage() + " Narrow the bounds.");
    } catch (AssessmentEnded ended) {
      return unfinished(ended.status, String.valueOf(ended.getMessage()));
    }
  }

  private Answer search() {
    double[] point =
        ranges.stream()
            .mapToDouble(range -> range.shareOf(study.formulas().constant(range.name())))
            .toArray();
    Design design = probe(assess(point, true), FIRST_PROBE);
    double limit = FIRST_MOVE_LIMIT;
    double[] lastMove = new double[point.length];
    for (int look = 0; look < MOST_LOOKS; look++) {
      double[] next = next(design, LOOK_RESERVE, limit);
      double[] move = Vectors.minus(next, design.point);
      if (Vectors.largestEntry(move) < NEAR) {
        break;
      }
      limit =
          Vectors.dot(move, lastMove) < 0
              ? Math.max(NEAR, Math.min(limit, Vectors.largestEntry(move)) / 2)
              : limit;
      lastMove = move;
      design = assess(next, true);
    }
    point = next(probe(design, LAST_PROBE), LOOK_RESERVE, FIRST_PROBE);
    for (int round = 1; round <= MOST_CONFIRMATIONS; round++) {
      design = assess(point, false);
      point =
          next(
              design,
              round * (design.estimate.interval() == null ? RESERVE_WITHOUT_INTERVAL : RESERVE),
              FIRST_PROBE / round);
      double gain =
          design.formulas[0] - formulas.predict(study.at(values(point)), values(point))[0];
      if (passes(design)
          ? gain <= NEGLIGIBLE_GAIN * Math.min(Math.abs(design.formulas[0]), scales[0])
          : Vectors.distance(point, design.point) < ROUNDING) {
        return conclude(true);
      }
    }
    return conclude(false);
  }

  private Map<String, Double> values(double[] point) {
    Map<String, Double> values = new LinkedHashMap<>();
    ranges.forEach(range -> values.put(range.name(), range.at(point[values.size()])));
    return values;
  }

  private double[] likeliestFailure() {
    return designs.get(designs.size() - 1).result.likeliestFailure(study.variables().dimension());
  }

  private Design assess(double[] point, boolean rough) {
    Map<String, Double> values = values(point);
    String subject = Numbers.settings(values) + ": ";
    boolean moved =
        !designs.isEmpty() && !Arrays.equals(point, designs.get(designs.size() - 1).point);
    double[][] first = moved ? new double[][] {likeliestFailure()} : new double[0][];
    var call = new MethodRunner.CallSettings(confirmations.analysis().method(), ANY_PF);
    MethodResult result =
        rough ? looks.rough(study, values, first, ANY_PF) : confirmations.at(study, values, call);
    if (result.result().isEmpty()) {
      throw new AssessmentEnded(result.outcome().status(), subject + result.outcome().message());
    }
    Estimate estimate = result.result().get();
    double[] exact = formulas.run(values);
    if (!Arrays.stream(exact).allMatch(Double::isFinite)) {
      throw new AssessmentEnded(
          MethodStatus.NOT_CONVERGED,
          subject
              + "the objective or a constraint has no value. Check its formula, or narrow the bounds.");
    }
    predictor = estimate.predictor() == null ? predictor : estimate.predictor();
    LimitState whole = looks.whole(study, values);
    rays.add(
        estimate.designPoints(),
        new DiscreteCases(whole.variables()),
        free(whole),
        whole.variables().dimension());
    designs.add(new Design(point, values, exact, result, estimate, rough));
    return designs.get(designs.size() - 1);
  }

  private Function<double[][], double[]> free(LimitState whole) {
    return whole.budget().isCostly() ? Objects.requireNonNull(predictor).of(whole) : whole::values;
  }

  /** One run for each constant in a deck, as one batch, and a new look with them. */
  private Design probe(Design design, double step) {
    List<ModelSource.PendingRuns> pending = new ArrayList<>();
    for (int i = 0; i < ranges.size(); i++) {
      double[] moved = design.point.clone();
      moved[i] += moved[i] > 0.5 ? -step : step;
      Study at = study.at(values(moved));
      for (CachedModel solver : looks.model().solvers()) {
        if (solver.inputs().contains(ranges.get(i).name())) {
          BoundModel model = looks.model().overSolver(solver, at, ranges, looks.evaluations());
          pending.add(model.submit(new double[][] {likeliestFailure()}));
        }
      }
    }
    List<Response> runs = pending.stream().flatMap(each -> each.await().stream()).toList();
    return runs.isEmpty() ? design : assess(design.point, true);
  }

  /** The optimum of the model, within a move limit. */
  private double[] next(Design from, double reserve, double limit) {
    UnaryOperator<double[]> model =
        point -> {
          Map<String, Double> values = values(point);
          LimitState whole = looks.whole(study, values);
          return DoubleStream.concat(
                  Arrays.stream(formulas.predict(study.at(values), values)),
                  DoubleStream.of(rays.beta(free(whole), new DiscreteCases(whole.variables()))))
              .toArray();
        };
    int last = scales.length - 1;
    double modelled = model.apply(from.point)[last];
    boolean isKnown = Math.abs(from.beta()) < FAR && from.estimate.pf() < 0.5;
    double gain =
        isKnown && !study.given().isEmpty() ? gain(from, point -> model.apply(point)[last]) : 1;
    double correction = isKnown ? from.beta() - modelled : 0;
    double[] lower = Vectors.of(from.point.length, i -> Math.max(0, from.point[i] - limit));
    double[] upper = Vectors.of(from.point.length, i -> Math.min(1, from.point[i] + limit));
    scales =
        Arrays.stream(SequentialLinearProgramming.slopes(model, from.point, lower, upper))
            .mapToDouble(Vectors::norm)
            .map(slope -> slope > 0 ? slope : 1)
            .toArray();
    UnaryOperator<double[]> scaled =
        point -> {
          double[] values = model.apply(point);
          values[last] +=
              (gain - 1) * (values[last] - modelled) + correction - problem.targetBeta() - reserve;
          double clearance = formulas.usesOutputs() ? PREDICTED_RESERVE : ROUNDING / 2;
          return Vectors.of(
              values.length, f -> values[f] / scales[f] - (f == 0 || f == last ? 0 : clearance));
        };
    return new SequentialLinearProgramming(
            scaled,
            Vectors.of(last, c -> c == last - 1 ? TARGET_PENALTY : CONSTRAINT_PENALTY),
            lower,
            upper)
        .minimise(from.point);
  }

  /**
   * The rays know nothing of evidence. With it, β changed so many times as fast since the latest
   * other design.
   */
  private double gain(Design from, ToDoubleFunction<double[]> modelled) {
    for (int i = designs.size() - 1; i >= 0; i--) {
      Design other = designs.get(i);
      double change =
          StandardNormal.inverseSurvival(from.estimate.pf())
              - StandardNormal.inverseSurvival(other.estimate.pf());
      if (LEAST_CHANGE < Math.abs(change) && Math.abs(change) < FAR) {
        double gain =
            change / (modelled.applyAsDouble(from.point) - modelled.applyAsDouble(other.point));
        return gain > 0 ? Math.max(1 / MOST_GAIN, Math.min(MOST_GAIN, gain)) : 1;
      }
    }
    return 1;
  }

  private boolean keepsConstraints(Design design) {
    return IntStream.range(1, design.formulas.length)
        .allMatch(c -> design.formulas[c] >= -ROUNDING * scales[c]);
  }

  private boolean passes(Design design) {
    return keepsConstraints(design) && design.beta() > problem.targetBeta();
  }

  /** The cheapest that passes, or else the safest; a confirmed one if there is any. */
  private Optional<Design> best() {
    return designs.stream()
        .min(
            Comparator.comparing(Design::rough)
                .thenComparing(design -> !keepsConstraints(design))
                .thenComparing(design -> !passes(design))
                .thenComparingDouble(
                    design -> passes(design) ? design.formulas[0] : -design.beta()));
  }

  private Answer conclude(boolean settled) {
    Design best = best().orElseThrow();
    if (!passes(best)) {
      String found =
          keepsConstraints(best)
              ? "meets target_beta " + Numbers.quantity(problem.targetBeta())
              : "keeps the constraints";
      return unfinished(
          MethodStatus.NOT_CONVERGED,
          "No design was found within the bounds that %s. The best is %s, with Pf %s. Widen the bounds, or relax the constraints."
              .formatted(
                  found, Numbers.settings(best.values), Numbers.probability(best.estimate.pf())));
    }
    if (!settled) {
      looks
          .evaluations()
          .warn(
              Code.DESIGN_NOT_SETTLED,
              "The design passes, but the search had not settled, so a cheaper one may pass too. Start again from these values.");
    }
    return describe(best, best.result);
  }

  private Answer unfinished(MethodStatus status, String message) {
    return best()
        .map(best -> describe(best, best.result.unfinished(status, message)))
        .orElseGet(() -> Answer.of(MethodResult.withoutEstimate(status, 0, message)));
  }

  private Answer describe(Design design, MethodResult headline) {
    Map<String, Double> constraints = new LinkedHashMap<>();
    IntStream.range(1, design.formulas.length)
        .forEach(c -> constraints.put(problem.terms().get(c).text(), design.formulas[c]));
    List<Optimum.DesignStep> steps = designs.stream().map(Design::step).toList();
    String objective = problem.objective().text();
    var optimum =
        new Optimum(
            design.values, design.formulas[0], objective, problem.bounds(), constraints, steps);
    return Answer.ofOptimize(headline, optimum);
  }

  /** A design has no result, so the search cannot go on. */
  private static final class AssessmentEnded extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final MethodStatus status;

    AssessmentEnded(MethodStatus status, String message) {
      super(message);
      this.status = status;
    }
  }
}
