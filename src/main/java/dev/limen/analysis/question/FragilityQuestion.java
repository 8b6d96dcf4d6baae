package dev.limen.analysis.question;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.binding.SuiteBinding;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.system.Assessor;
import dev.limen.diagnostic.Code;
import dev.limen.reliability.fragility.FragilityLearning;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import dev.limen.study.seismic.HazardCurve;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * A curve and an annual rate for each limit state. Under a suite of records, {@code auto} learns
 * them all at once. Any other study is assessed at single intensities.
 */
record FragilityQuestion(Study study, MethodName method, Analysis.Fragility asked)
    implements Question {

  private static final int FIRST_VALUES = 6;

  /** Without a solver, values cost no runs. Close ones find a band in which the curve is higher. */
  private static final int FREE_VALUES = 21;

  /** Without a hazard, the curves are weighed as by one that falls with this power. */
  private static final double USUAL_SLOPE = 2;

  @Override
  public List<ConstantRange> varied() {
    return List.of(range());
  }

  private ConstantRange range() {
    return new ConstantRange(asked.constant(), asked.low(), asked.high());
  }

  private boolean learnsSuite() {
    return method == MethodName.AUTO
        && study.given().isEmpty()
        && asked.low() > 0
        && SuiteBinding.recordsOf(study, asked.constant()).isPresent();
  }

  @Override
  public int assessments() {
    return ParametricCurve.assessments(study, method, asked.constant(), 2 * FIRST_VALUES);
  }

  @Override
  public OptionalLong typicalRuns() {
    return learnsSuite()
        ? OptionalLong.of(
            FragilityLearning.typicalRuns(
                study.formulas().limitStateNames().size(), asked.tolerance()))
        : OptionalLong.empty();
  }

  @Override
  public Steering steering() {
    return new Steering(
        List.of(),
        weights().rates().entrySet().stream()
            .flatMap(row -> Stream.of(row.getKey(), row.getValue()))
            .toList());
  }

  @Override
  public boolean checksTarget() {
    return asked.hazard() != null;
  }

  @Override
  public boolean expectsFailure() {
    return true;
  }

  private HazardCurve weights() {
    return Objects.requireNonNullElseGet(
        asked.hazard(),
        () ->
            new HazardCurve(
                study.source().file(),
                "",
                new TreeMap<>(
                    Map.of(
                        asked.low(),
                        1.0,
                        asked.high(),
                        Math.pow(asked.low() / asked.high(), USUAL_SLOPE)))));
  }

  @Override
  public Answer answer(Assessor assessor) {
    double own =
        Math.max(asked.low(), Math.min(asked.high(), study.formulas().constant(asked.constant())));
    return learnsSuite()
        ? new SuiteCurves(study, asked, weights(), own, assessor).answer()
        : byValues(assessor, own);
  }

  private Answer byValues(Assessor assessor, double own) {
    var tried = new ParametricCurve(assessor, study, asked.constant());
    if (asked.hazard() == null) {
      tried.assess(own, StateCurves.floor(0, 1));
    }
    // From the top, since the rate so far tells how small a Pf may still matter.
    double rate = 0;
    int count = study.models().isEmpty() ? FREE_VALUES : FIRST_VALUES;
    for (int i = count - 1; i >= 0; i--) {
      double value = range().at(i / (count - 1.0));
      double events = weights().rate(value);
      MethodResult found = tried.assess(value, StateCurves.floor(rate, events));
      rate = Math.max(rate, events * StateCurves.leastPf(found));
    }
    var curves = new StateCurves(tried, study, asked.constant(), asked.hazard(), tried.values());
    curves.refine(
        weights(),
        asked.tolerance() / 2,
        study.deckNames().contains(asked.constant())
            ? SweepQuestion.MOST_ADDED_RUNS
            : SweepQuestion.MOST_ADDED);
    BiConsumer<Code, String> warn = assessor.evaluations()::warn;
    FragilityResult result =
        curves.result(asked.low() > 0, SuiteFigures.RANGE, withoutFitWarnings(warn));
    if (asked.hazard() == null) {
      return Answer.ofFragility(
          tried.orFirstFailure(tried.at(own), ""), Map.of(asked.constant(), own), result);
    }
    MethodResult annual =
        StateCurves.annual(curves.figures("", false, SuiteFigures.RANGE, (code, text) -> {}));
    return Answer.ofFragility(
        tried.orFirstFailure(annual, "").withLimitStates(StateCurves.annual(result, study)),
        Map.of(),
        result);
  }

  /** The rates do not rest on the fit, and nobody asked for one. */
  private BiConsumer<Code, String> withoutFitWarnings(BiConsumer<Code, String> warn) {
    return (code, text) -> {
      if (asked.hazard() == null || code != Code.POOR_FRAGILITY_FIT) {
        warn.accept(code, text);
      }
    };
  }
}
