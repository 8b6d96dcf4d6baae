package dev.limen.analysis.result;

import dev.limen.analysis.result.UpdatedFigures.EvidenceFigures;
import dev.limen.analysis.result.UpdatedFigures.LifetimeFigures;
import dev.limen.analysis.result.UpdatedFigures.LifetimePoint;
import dev.limen.analysis.result.UpdatedFigures.MeanAndStd;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.Numbers;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Update;
import dev.limen.reliability.updating.Evidence;
import dev.limen.study.Analysis;
import dev.limen.study.Observation;
import dev.limen.study.Study;
import dev.limen.study.yaml.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts an {@link Update} into the study's names. */
public record UpdateConverter(Study study, Analysis analysis, Update update) {

  public UpdatedFigures figures() {
    Update.Chance prior = update.prior();
    boolean hasEvidence = !study.given().isEmpty();
    return new UpdatedFigures(
        prior == null
            ? null
            : new UpdatedFigures.PriorFigures(
                prior.pf(),
                ResultConverter.finite(StandardNormal.inverseSurvival(prior.pf())),
                prior.ends()),
        hasEvidence ? variables() : null,
        hasEvidence
            ? IntStream.range(0, study.given().size()).mapToObj(this::evidence).toList()
            : null,
        analysis.query() instanceof Analysis.Lifetime lifetime ? lifetime(lifetime) : null);
  }

  private Map<String, MeanAndStd> variables() {
    var declared = new DeclaredValues(study);
    double[] weights = update.posterior().weights();
    List<double[]> values =
        update.posterior().points().stream()
            .map(point -> declared.of(study.variables().toPhysical(point), Map.of()))
            .toList();
    Map<String, MeanAndStd> moments = new LinkedHashMap<>();
    for (String name : study.random().declaredNames()) {
      int column = moments.size();
      double mean = Vectors.dot(weights, Vectors.of(weights.length, i -> values.get(i)[column]));
      double variance =
          Vectors.dot(
              weights, Vectors.of(weights.length, i -> Math.pow(values.get(i)[column] - mean, 2)));
      moments.put(
          name,
          new MeanAndStd(
              ResultConverter.finite(mean), ResultConverter.finite(Math.sqrt(variance))));
    }
    return moments;
  }

  private EvidenceFigures evidence(int index) {
    Observation observation = study.given().get(index);
    Evidence finding = observation.finding(study.formulas());
    Update.ObservationForecast forecast = update.forecasts().get(index);
    boolean isMeasured = finding.kind() == Evidence.EvidenceKind.MEASURED;
    return new EvidenceFigures(
        Spelling.keyword(finding.kind()),
        observation.text(),
        observation.settings(study.formulas()),
        isMeasured ? finding.value() : null,
        isMeasured ? finding.std() : null,
        new MeanAndStd(
            ResultConverter.finite(forecast.mean()), ResultConverter.finite(forecast.std())),
        forecast.probability(),
        ResultConverter.finite(forecast.opposite()));
  }

  public List<Diagnostic> warnings() {
    List<Diagnostic> found = new ArrayList<>();
    for (int i = 0; i < study.given().size(); i++) {
      EvidenceFigures evidence = evidence(i);
      Update.ObservationForecast forecast = update.forecasts().get(i);
      if (forecast.isUnlikely()) {
        found.add(
            new Diagnostic(
                Code.UNLIKELY_EVIDENCE,
                evidence.subject(),
                "The model finds observation %d very unlikely (%s): it expected %s, with a standard deviation of %s. Check the observation and its units. If it is right, the model or a distribution is not."
                    .formatted(
                        i + 1,
                        evidence.describe(),
                        Numbers.quantity(forecast.mean()),
                        Numbers.quantity(forecast.std()))));
      }
    }
    return found;
  }

  private LifetimeFigures lifetime(Analysis.Lifetime lifetime) {
    List<LifetimePoint> points = new ArrayList<>();
    for (Update.LifeStep step : update.steps()) {
      points.add(
          new LifetimePoint(
              lifetime.times().get(points.size()),
              step.cumulative().pf(),
              step.cumulative().ends(),
              step.annual().pf(),
              step.annual().ends()));
    }
    return life(
        lifetime,
        points,
        firstAboveTarget(lifetime, Update.Chance::pf),
        firstAboveTarget(lifetime, chance -> chance.interval().upper()));
  }

  /** An observation as the study states it, before anything has run. */
  public static String describe(Study study, Observation observation) {
    Evidence finding = observation.finding(study.formulas());
    String kind = Spelling.keyword(finding.kind());
    String what =
        EvidenceFigures.describe(kind, observation.text(), observation.settings(study.formulas()));
    return finding.kind() == Evidence.EvidenceKind.MEASURED
        ? what
            + ": "
            + Numbers.quantity(finding.value())
            + ", std "
            + Numbers.quantity(finding.std())
        : what;
  }

  /** For an analysis that has no result: only what it was asked about, with empty lists. */
  public static UpdatedFigures withoutResult(Study study, Analysis analysis) {
    return new UpdatedFigures(
        null,
        null,
        study.given().isEmpty() ? null : List.of(),
        analysis.query() instanceof Analysis.Lifetime lifetime
            ? life(lifetime, List.of(), null, null)
            : null);
  }

  private static LifetimeFigures life(
      Analysis.Lifetime lifetime,
      List<LifetimePoint> points,
      @Nullable Double lost,
      @Nullable Double mayBeLost) {
    return new LifetimeFigures(
        lifetime.constant(),
        lifetime.step(),
        lifetime.survived(),
        lifetime.end(),
        lifetime.isAnnual() ? "annual" : "cumulative",
        points,
        lost,
        mayBeLost);
  }

  private @Nullable Double firstAboveTarget(
      Analysis.Lifetime lifetime, ToDoubleFunction<Update.Chance> pf) {
    Double target = study.targetBeta();
    for (int i = 0; target != null && i < update.steps().size(); i++) {
      Update.LifeStep step = update.steps().get(i);
      if (pf.applyAsDouble(lifetime.isAnnual() ? step.annual() : step.cumulative())
          > StandardNormal.survival(target)) {
        return lifetime.times().get(i);
      }
    }
    return null;
  }

  /** What the target is checked against: the worst step, if it is for each. */
  public Estimate judged(Estimate whole) {
    return analysis.query() instanceof Analysis.Lifetime lifetime && lifetime.isAnnual()
        ? update.steps().stream()
            .map(Update.LifeStep::annual)
            .max(Comparator.comparingDouble(each -> each.interval().upper()))
            .map(worst -> Estimate.ofProbability(worst.pf()).withInterval(worst.interval()))
            .orElseThrow()
        : whole;
  }
}
