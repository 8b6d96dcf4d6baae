package dev.limen.analysis.question;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.binding.SuiteBinding;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.system.Assessor;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.EvaluationStatus;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.fragility.FragilityLearning;
import dev.limen.reliability.fragility.StateDraws;
import dev.limen.reliability.fragility.Suite;
import dev.limen.reliability.fragility.Suite.Shaken;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.seismic.HazardCurve;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The curve and the annual rate of each limit state, from learning a suite of records. */
final class SuiteCurves {

  /** The stripes lie at the same intensities in every study, so that studies share their runs. */
  private static final double STRIPES_PER_DECADE = 32;

  private static final int LEAST_STRIPES = 16;

  private final Study study;
  private final Analysis.Fragility asked;

  private final double own;
  private final Assessor assessor;
  private final SuiteBinding binding;
  private final List<Double> intensities;

  /** The limit states of each curve. The system's comes last, unless it is one of them. */
  private final List<List<String>> states;

  private final Suite suite;
  private final SuiteFigures figures;

  /**
   * @param own the intensity of the headline, if there is no hazard
   */
  SuiteCurves(
      Study study, Analysis.Fragility asked, HazardCurve weights, double own, Assessor assessor) {
    this.study = study;
    this.asked = asked;

    this.own = own;
    this.assessor = assessor;
    binding =
        new SuiteBinding(
            assessor.model(),
            study,
            new ConstantRange(asked.constant(), asked.low(), asked.high()),
            assessor.evaluations());
    intensities = intensities();
    states =
        Stream.concat(
                study.formulas().limitStateNames().stream().map(List::of),
                Stream.of(study.formulas().systemNames()))
            .distinct()
            .toList();
    NavigableMap<Double, Double> rates = new TreeMap<>();
    for (int i = 0; i < intensities.size(); i++) {
      double from = Math.sqrt(intensities.get(Math.max(0, i - 1)) * intensities.get(i));
      double beyond =
          i + 1 < intensities.size()
              ? weights.rate(Math.sqrt(intensities.get(i) * intensities.get(i + 1)))
              : 0;
      rates.put(intensities.get(i), weights.rate(from) - beyond);
    }
    suite = binding.suite(rates, states);
    figures = new SuiteFigures(asked, weights, intensities, suite);
  }

  private List<Double> intensities() {
    double decades = Math.log10(asked.high() / asked.low());
    double density = STRIPES_PER_DECADE * Math.ceil(LEAST_STRIPES / (STRIPES_PER_DECADE * decades));
    DoubleStream between =
        LongStream.rangeClosed(
                (long) Math.floor(density * Math.log10(asked.low())),
                (long) Math.ceil(density * Math.log10(asked.high())))
            .mapToDouble(
                k ->
                    new BigDecimal(Math.pow(10, k / density))
                        .round(new MathContext(3))
                        .doubleValue())
            .filter(value -> asked.low() < value && value < asked.high());
    return DoubleStream.concat(
            between,
            DoubleStream.of(asked.low(), asked.high(), asked.hazard() == null ? own : asked.low()))
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  Answer answer() {
    var learning = new FragilityLearning(suite, asked.tolerance(), study.run().seed());
    MethodResult found = assessor.with(study, (unused, context) -> learn(learning, context));
    boolean converged = found.result().isPresent();
    Map<String, FragilityResult.StateCurve> curves = new LinkedHashMap<>();
    if (!learning.states().isEmpty()) {
      StateCurves.namesOf(study.formulas())
          .forEach(
              (shown, name) -> {
                StateDraws draws =
                    learning
                        .states()
                        .get(
                            study.formulas().limitStates().containsKey(name)
                                ? states.indexOf(List.of(name))
                                : system());
                BiConsumer<Code, String> warn =
                    converged ? assessor.evaluations()::warn : (code, text) -> {};
                curves.put(
                    shown,
                    figures.curve(
                        draws,
                        learning.runs(),
                        found.outcome().status(),
                        StateCurves.about(shown, study, warn)));
              });
    }
    var result =
        new FragilityResult(
            asked.constant(),
            curves,
            StateCurves.rowsOf(asked.hazard()),
            learning.runs().stream().map(this::describe).toList());
    return asked.hazard() == null
        ? Answer.ofFragility(found, Map.of(asked.constant(), own), result)
        : Answer.ofFragility(
            found.withLimitStates(converged ? StateCurves.annual(result, study) : Map.of()),
            Map.of(),
            result);
  }

  private int system() {
    return states.indexOf(study.formulas().systemNames());
  }

  private MethodOutcome learn(FragilityLearning learning, MethodContext context) {
    Optional<String> obstacle =
        learning.learn(
            binding.known(),
            binding::run,
            binding::runsLeft,
            context.workers(),
            () -> context.monitor().estimate(headline(learning)));
    for (int output : learning.wavering()) {
      String name = binding.outputs().get(output);
      context
          .monitor()
          .warn(
              new Diagnostic(
                  Code.FAILURE_LEFT_OUT,
                  name,
                  name
                      + " has either sign by chance, and the limit states tell the signs apart. The surrogate cannot follow that, so the rates may be far too low. Use its absolute value, or the peak of each direction as an output of its own."));
    }
    Estimate last = learning.states().isEmpty() ? null : headline(learning);
    return obstacle
        .map(why -> MethodOutcome.notConverged(last, 0, why))
        .orElseGet(() -> MethodOutcome.converged(Objects.requireNonNull(last), 0));
  }

  private Estimate headline(FragilityLearning learning) {
    StateDraws draws = learning.states().get(system());
    if (asked.hazard() != null) {
      return Objects.requireNonNull(
          StateCurves.annual(figures.rate(draws, Curve.CurveFigures.NONE, (code, text) -> {}))
              .outcome()
              .estimate());
    }
    Curve.CurvePoint point =
        figures.points(draws, List.of(), MethodStatus.CONVERGED).get(intensities.indexOf(own));
    List<Double> ends = Objects.requireNonNull(point.interval());
    return Estimate.ofProbability(Objects.requireNonNull(point.pf()))
        .withInterval(new Interval(ends.get(0), ends.get(1)));
  }

  private FragilityResult.RunAtIntensity describe(Shaken run) {
    Map<String, Double> outputs = new LinkedHashMap<>();
    if (run.status() == EvaluationStatus.ANSWERED) {
      binding.outputs().forEach(name -> outputs.put(name, run.outputs()[outputs.size()]));
    }
    return new FragilityResult.RunAtIntensity(
        run.input().intensity(),
        suite.nameOf(suite.recordAt(run.input().point())),
        run.status(),
        outputs);
  }
}
