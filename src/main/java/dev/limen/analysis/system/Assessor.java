package dev.limen.analysis.system;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.binding.EvaluationLog;
import dev.limen.analysis.binding.StudyModel;
import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.MethodResult;
import dev.limen.diagnostic.Code;
import dev.limen.expression.Formulas;
import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.probability.Discrete;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.active.Auto;
import dev.limen.reliability.form.CutSetSearch;
import dev.limen.reliability.form.Form;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Applies an analysis's method to a study at one set of constants: to each case that needs it, to
 * each limit state, and to their system.
 */
public record Assessor(
    MethodRunner runner,
    Analysis analysis,
    StudyModel model,
    EvaluationLog evaluations,
    CutTerms cutTerms,
    Supplier<Cost> costSoFar,
    List<ConstantRange> varied) {
  /** Each takes a search of its own. */
  private static final int MOST_CASES = 1000;

  /** With a surrogate that is shared across the values of these constants. */
  public Assessor across(List<ConstantRange> ranges) {
    return new Assessor(runner, analysis, model, evaluations, cutTerms, costSoFar, ranges);
  }

  /**
   * At other values of some constants, which may give a distribution parameters that it cannot
   * have.
   */
  public MethodResult at(
      Study study, Map<String, Double> constants, MethodRunner.CallSettings call) {
    return orImpossible(() -> of(study.at(constants), call));
  }

  /** The whole system at other values of some constants. */
  public LimitState whole(Study study, Map<String, Double> constants) {
    return model
        .limitStates(study.at(constants), varied, evaluations)
        .apply(study.formulas().systemNames());
  }

  /**
   * A first look at the system with {@code auto}, whatever the method.
   *
   * @param first points to run before, since a surrogate cannot know how much a constant matters
   *     until it has changed
   */
  public MethodResult rough(
      Study study, Map<String, Double> constants, double[][] first, AccuracyFloor floor) {
    Method method =
        (limitState, context) -> {
          if (first.length > 0
              && limitState.budget().isCostly()
              && limitState.budget().allows(first)) {
            limitState.evaluate(first);
          }
          return Auto.rough().run(limitState, context);
        };
    var call = new MethodRunner.CallSettings(method, floor);
    return orImpossible(
        () -> {
          MethodResult plain = runner.call(whole(study, constants), call);
          var evidence = evidence(study.at(constants));
          return evidence.applies()
              ? evidence.of(study.formulas().systemNames(), Optional.of(plain), call, true)
              : plain;
        });
  }

  /** Runs a method that binds the study in a way of its own. */
  public MethodResult with(Study study, Method method) {
    return runner.call(
        whole(study, Map.of()), new MethodRunner.CallSettings(method, AccuracyFloor.NONE));
  }

  private static MethodResult orImpossible(Supplier<MethodResult> assessment) {
    try {
      return assessment.get();
    } catch (BadInputException impossible) {
      return MethodResult.withoutEstimate(
          MethodStatus.FAILED, 0, String.valueOf(impossible.getMessage()));
    }
  }

  public MethodResult of(Study study, MethodRunner.CallSettings call) {
    var evidence = evidence(study);
    if (!evidence.applies()) {
      return cutTerms.allowFor(study, ofCases(study, call));
    }
    Optional<MethodResult> plain =
        evidence.needsPlain() ? Optional.of(ofCases(evidence.atEnd(), call)) : Optional.empty();
    return cutTerms.allowFor(evidence.atEnd(), evidence.of(plain, call));
  }

  private EvidenceAssessor evidence(Study study) {
    return new EvidenceAssessor(runner, analysis, model, evaluations, varied, study);
  }

  private MethodResult ofCases(Study study, MethodRunner.CallSettings call) {
    DiscreteCases cases = new DiscreteCases(study.variables());
    if (cases.isEmpty()
        || !(analysis.methodName().isLocal()
            || analysis.methodName() == MethodName.IMPORTANCE_SAMPLING)) {
      return ofSystem(study, call);
    }
    if (cases.count() > MOST_CASES) {
      return MethodResult.of(
          MethodOutcome.notConverged(
              "The discrete variables make over "
                  + MOST_CASES
                  + " cases, and each would need a search. Use auto, subset or monte_carlo."));
    }
    List<double[]> origins = cases.all();
    List<MethodResult> results = new ArrayList<>();
    for (double[] origin : origins) {
      String name = describe(study.variables(), origin);
      MethodResult result =
          ofSystem(
              study.givenCase(origin),
              new MethodRunner.CallSettings(
                  this::inOneCase, WarmStarts.NONE, call.subject() + name, call.floor()));
      if (result.result().isEmpty()) {
        results.add(
            result.unfinished(result.outcome().status(), name + result.outcome().message()));
        break;
      }
      results.add(result);
    }
    MethodResult total = new TotalProbability(cases, origins).of(results);
    return total.result().filter(estimate -> estimate.pf() == 0).isPresent()
        ? total.unfinished(
            MethodStatus.NOT_CONVERGED,
            "No failure region was found in any case. Check the limit state, or use auto.")
        : total;
  }

  private static String describe(JointDistribution variables, double[] origin) {
    double[] physical = variables.toPhysical(origin);
    StringJoiner name = new StringJoiner(", ", "", ": ");
    for (int i : variables.discrete()) {
      Object value = ((Discrete) variables.distribution(i)).written(physical[i]);
      String shown = value instanceof String text ? text : Numbers.quantity(physical[i]);
      name.add(variables.variables().get(i).name() + " = " + shown);
    }
    return name.toString();
  }

  /** A case may well have no surface at all, as when a load is absent. */
  private MethodOutcome inOneCase(LimitState limitState, MethodContext context) {
    SignWatcher watched = new SignWatcher(limitState);
    MethodOutcome outcome = analysis.method().run(watched, context);
    if (outcome.status() != MethodStatus.NOT_CONVERGED
        || outcome.estimate() != null
        || watched.certainty().isEmpty()) {
      return outcome;
    }
    double pf = watched.certainty().getAsDouble();
    if (limitState.variables().discrete().length < limitState.variables().dimension()) {
      context
          .monitor()
          .warn(
              Code.CASE_WITHOUT_SURFACE,
              pf == 0
                  ? "The search found no failure, so this case counts as safe."
                  : "The search found nothing but failure, so this case counts as failing.");
    }
    return MethodOutcome.converged(Estimate.ofProbability(pf), outcome.iterations());
  }

  private MethodResult ofSystem(Study study, MethodRunner.CallSettings call) {
    Formulas formulas = study.formulas();
    Function<List<String>, LimitState> limitStates = model.limitStates(study, varied, evaluations);
    if (!formulas.hasNamedLimitStates()) {
      return runner.call(limitStates.apply(formulas.limitStateNames()), call);
    }
    Map<String, MethodResult> named = new LinkedHashMap<>();
    for (String name : formulas.limitStateNames()) {
      named.put(name, runner.call(limitStates.apply(List.of(name)), call.of(name)));
    }
    Map<String, MethodResult> members = new LinkedHashMap<>(named);
    members.keySet().retainAll(formulas.systemNames());
    if (members.size() == 1) {
      return members.values().iterator().next().withLimitStates(named);
    }
    LimitState whole = limitStates.apply(formulas.systemNames());
    boolean series = formulas.system().isSeries();
    if (!analysis.methodName().isLocal() && !runner.studyStatus().halts()) {
      return runner
          .call(whole, call, series ? errorOfSum(members.values()) : OptionalDouble.empty())
          .withLimitStates(named);
    }
    Function<Map<String, Estimate>, MethodResult> join =
        parts -> {
          if (series || !(analysis.method() instanceof Form form)) {
            Estimate any =
                FirstOrderSystem.inSeries(List.copyOf(parts.values()), evaluations::warn);
            return MethodResult.of(MethodOutcome.converged(any, 0));
          }
          var search = new CutSetSearch(name -> limitStates.apply(List.of(name)), form.settings());
          Method ofCutSets =
              (unused, context) ->
                  FirstOrderSystem.ofCutSets(
                      formulas.system().cutSets(), parts, search, context.monitor()::warn);
          return runner.call(whole, call.with(ofCutSets));
        };
    return FirstOrderSystem.of(members, runner.studyStatus(), join).withLimitStates(named);
  }

  /** Empty unless each has an interval. */
  private static OptionalDouble errorOfSum(Collection<MethodResult> parts) {
    double sum = 0;
    double error = 0;
    for (MethodResult part : parts) {
      Interval interval = part.result().map(Estimate::interval).orElse(null);
      if (interval == null) {
        return OptionalDouble.empty();
      }
      sum += part.result().orElseThrow().pf();
      error = Math.hypot(error, (interval.upper() - interval.lower()) / 2);
    }
    return OptionalDouble.of(sum > 0 ? error / sum : 0);
  }
}
