package dev.limen.analysis.run;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.binding.EvaluationLog;
import dev.limen.analysis.binding.SolverPool;
import dev.limen.analysis.binding.StudyModel;
import dev.limen.analysis.check.DesignPointWarnings;
import dev.limen.analysis.check.ModelWarnings;
import dev.limen.analysis.check.TableRanges;
import dev.limen.analysis.question.Answer;
import dev.limen.analysis.question.Question;
import dev.limen.analysis.question.Questions;
import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.AnalysisResult.TargetCheck;
import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.result.OutputChecks;
import dev.limen.analysis.result.OutputChecks.ExceedanceCurve;
import dev.limen.analysis.result.OutputChecks.PredictedRun;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.analysis.result.StudyLog;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.StudyStatus;
import dev.limen.analysis.result.UpdateConverter;
import dev.limen.analysis.result.VariableSummaries;
import dev.limen.analysis.result.VariableSummary;
import dev.limen.analysis.system.Assessor;
import dev.limen.analysis.system.CutTerms;
import dev.limen.analysis.system.MethodRunner;
import dev.limen.diagnostic.Code;
import dev.limen.execution.RunCounts;
import dev.limen.model.StopSignal;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.Predictor;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import dev.limen.study.model.OutputLabel;
import dev.limen.study.yaml.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One analysis of a study, from its start to its result. */
public final class AnalysisRun {
  private final Study written;
  private final Analysis analysis;
  private final StudyLog log;

  /** These two change when a field gains terms. */
  private StudyModel model;

  private CutTerms cutTerms;
  private final EvaluationLog evaluations;

  private final MethodRunner runner;
  private final long startedBefore;
  private final long coarseBefore;
  private Supplier<Optional<GoverningOutput>> governing = Optional::empty;

  /** For the study's analysis at this index. */
  AnalysisRun(Study study, int index, StudyModel model, StudyLog log) {
    this.written = study;

    this.log = log;
    this.analysis = study.analyses().get(index);
    this.model = model;
    this.evaluations = new EvaluationLog(model.study(), index + 1);

    this.runner = new MethodRunner(study, model, evaluations, log);
    this.cutTerms = new CutTerms(model, runner, evaluations);
    this.startedBefore = started();
    this.coarseBefore = model.pool().coarseCounts().map(RunCounts::started).orElse(0L);
  }

  /** Runs the first analysis of a study that has no solver, and writes no file. */
  public static StudyResult inMemory(Study study) {
    StudyModel model = new StudyModel(study, new SolverPool(), new StopSignal());
    StudyResultBuilder results = new StudyResultBuilder(study, model);
    results.add(new AnalysisRun(study, 0, model, new StudyLog(null, line -> {})).run(), List.of());
    return results.result(null);
  }

  AnalysisResult run() {
    while (true) {
      try {
        return attempt();
      } catch (CutTerms.TermsNeeded more) {
        log.line(
            "Terms that were cut off a field change Pf. Going on with %s more."
                .formatted(more.terms.size()));
        model = model.withTerms(more.terms);
        cutTerms = new CutTerms(model, runner, evaluations);

        evaluations.forgetDiagnostics();
      }
    }
  }

  /** For the next analysis, with the terms that this one has added. */
  StudyModel model() {
    return model;
  }

  private AnalysisResult attempt() {
    Question question = Questions.of(model.study(), analysis);
    Assessor assessor =
        assessment(analysis.methodName() == MethodName.AUTO ? question.varied() : List.of());
    return result(question, question.answer(assessor), assessor);
  }

  /** The result of an analysis that cannot start, as the study has ended. */
  AnalysisResult skip(StudyStatus cause) {
    return result(
        Questions.of(model.study(), analysis),
        Answer.of(MethodRunner.notStarted(cause)),
        assessment(List.of()));
  }

  /** How this analysis leaves the study. */
  StudyStatus studyStatus(AnalysisResult result) {
    StudyStatus stopped = runner.studyStatus();
    return result.overall().converged() ? stopped : stopped.worse(StudyStatus.UNFINISHED);
  }

  EvaluationLog evaluations() {
    return evaluations;
  }

  /** Empty without a solver or a design point. */
  Optional<GoverningOutput> governing() {
    return governing.get();
  }

  MethodRunner runner() {
    return runner;
  }

  private Assessor assessment(List<ConstantRange> varied) {
    return new Assessor(runner, analysis, model, evaluations, cutTerms, this::cost, varied);
  }

  private long started() {
    return model.pool().counts().map(RunCounts::started).orElse(0L);
  }

  private Cost cost() {
    return new Cost(
        evaluations.total(),
        started() - startedBefore,
        evaluations.cacheHits(),
        evaluations.failedRuns().size(),
        model.pool().coarseCounts().map(counts -> counts.started() - coarseBefore).orElse(null));
  }

  private AnalysisResult result(Question question, Answer found, Assessor assessment) {
    Study study = model.study();
    MethodResult headline = found.headline();
    // Without an estimate, the constants may be ones that the distributions cannot take.
    Study at = headline.outcome().estimate() == null ? study : study.at(found.constants());
    // The checks below may add runs that are no samples.
    Map<String, OutputChecks> checks = outputChecks(question, headline, assessment, at);
    warnOfModel(headline, at, analysis.query() instanceof Analysis.Fragility);
    DesignPointWarnings.about(at, headline).forEach(evaluations::warn);
    TableRanges.warn(at, headline, found.sweep(), evaluations);
    Estimate estimate = headline.result().orElse(null);
    if (estimate != null && !question.expectsFailure()) {
      warnOfLikelyFailure(estimate);
    }
    Map<String, AnalysisResult.OutputFigures> outputs =
        estimate == null
                || analysis.query() instanceof Analysis.Fragility
                || runner.studyStatus().halts()
                || study.source().reported().isEmpty()
            ? Map.of()
            : OutputsAtPoints.of(assessment, at, estimate);
    if (!study.models().isEmpty() && !(analysis.query() instanceof Analysis.Fragility)) {
      governing =
          () ->
              Optional.of(headline.designPoints())
                  .filter(points -> !points.isEmpty())
                  .flatMap(points -> GoverningOutput.of(assessment, at, points, outputs));
    }
    List<VariableSummary> variables = VariableSummaries.of(at);
    ResultConverter converter = new ResultConverter(at);
    if (estimate != null) {
      converter.sampleSize(estimate).warning().ifPresent(evaluations::warn);
    }
    Map<String, LimitStateResult> named = new LinkedHashMap<>();
    headline.limitStates().forEach((name, part) -> named.put(name, converter.convert(part)));
    Double target = question.checksTarget() ? study.targetBeta() : null;
    // In a life, the variables and observations are described at the study's own time.
    Study observed = analysis.query() instanceof Analysis.Lifetime ? study : at;
    Optional<UpdateConverter> update =
        Optional.ofNullable(estimate)
            .map(Estimate::update)
            .map(each -> new UpdateConverter(observed, analysis, each));
    update.ifPresent(each -> each.warnings().forEach(evaluations::warn));
    Estimate judged =
        estimate == null ? null : update.map(each -> each.judged(estimate)).orElse(estimate);
    return new AnalysisResult(
        Spelling.keyword(analysis.methodName()),
        analysis.algorithm(),
        analysis.name(),
        converter.convert(headline),
        update.map(UpdateConverter::figures).orElse(UpdateConverter.withoutResult(study, analysis)),
        cost(),
        evaluations.diagnostics(),
        target == null || judged == null
            ? null
            : TargetCheck.of(judged.pf(), ResultConverter.interval(judged), target),
        named,
        found.sweep(),
        found.solve(),
        found.optimize(),
        found.fragility(),
        found.constants().isEmpty() ? null : found.constants(),
        variables.equals(VariableSummaries.of(written)) ? null : variables,
        outputs.isEmpty() ? null : outputs,
        checks.isEmpty() ? null : checks,
        headline.convergence());
  }

  private Map<String, OutputChecks> outputChecks(
      Question question, MethodResult headline, Assessor assessment, Study at) {
    Map<String, ExceedanceCurve> curves =
        headline
            .result()
            .filter(estimate -> estimate.update() == null && question.varied().isEmpty())
            .filter(estimate -> !at.models().isEmpty() && !runner.studyStatus().halts())
            .filter(estimate -> evaluations.failedRuns().isEmpty())
            .map(estimate -> distributions(estimate, assessment, at))
            .orElse(Map.of());
    Map<String, OutputChecks> checks = new LinkedHashMap<>();
    for (String name : at.outputNames()) {
      List<PredictedRun> runs =
          runner.forecasts().stream()
              .filter(each -> each.output().equals(name))
              .map(
                  each ->
                      new PredictedRun(
                          each.run(),
                          each.predicted(),
                          List.of(each.lower(), each.upper()),
                          each.actual()))
              .toList();
      if (!runs.isEmpty() || curves.containsKey(name)) {
        checks.put(
            name,
            new OutputChecks(
                at.source().reported().getOrDefault(name, OutputLabel.NONE).unit(),
                runs.isEmpty() ? null : runs,
                curves.get(name)));
      }
    }
    return checks;
  }

  private Map<String, ExceedanceCurve> distributions(
      Estimate estimate, Assessor assessment, Study at) {
    if (analysis.methodName() == MethodName.MONTE_CARLO) {
      int samples = estimate.details().getOrDefault("samples", 0.0).intValue();
      return OutputDistributions.ofSample(at, evaluations.rows(), samples);
    }
    Predictor predictor = estimate.predictor();
    try {
      return predictor == null
          ? Map.of()
          : OutputDistributions.ofSurrogate(assessment, at, predictor);
    } catch (RuntimeException fault) {
      // Pf stands without them.
      log.detail("The distributions of the outputs were left out: " + fault);
      return Map.of();
    }
  }

  /** A method that saw nothing but failure has said so itself. */
  private void warnOfLikelyFailure(Estimate estimate) {
    if (estimate.beta() < 0 && Double.isFinite(estimate.beta())) {
      evaluations.warn(
          Code.FAILURE_LIKELY,
          "Failure is more likely than not. If that is a surprise, check the limit state's sign and"
              + " units: failure is at or below zero.");
    }
  }

  private void warnOfModel(MethodResult headline, Study at, boolean seeksCollapse) {
    ModelWarnings warnings = new ModelWarnings(model, at, evaluations);
    if (!runner.studyStatus().halts() && !evaluations.rows().isEmpty()) {
      model.solvers().forEach(warnings::aboutCollapse);
      // A variable may matter only in other years, which the check does not try.
      boolean ages =
          analysis.query() instanceof Analysis.Lifetime life
              && at.deckNames().contains(life.constant());
      if (!ages
          && !seeksCollapse
          && runner.studyStatus() == StudyStatus.CONVERGED
          && headline.outcome().status() != MethodStatus.BUDGET_EXHAUSTED) {
        List<ConstantRange> varied =
            written.analyses().stream()
                .flatMap(each -> Questions.of(written, each).varied().stream())
                .toList();
        model.solvers().forEach(solver -> warnings.aboutIdleInputs(solver, varied));
      }
    }
    model.solvers().forEach(warnings::aboutMesh);
    if (runner.studyStatus() != StudyStatus.SOLVER_FAILED) {
      warnings.aboutFailedRuns(seeksCollapse);
    }
    if (analysis.methodName() != MethodName.AUTO) {
      warnings.aboutBounds(headline.result().isPresent() || !analysis.methodName().isLocal());
    } else if (headline.result().isPresent()) {
      warnings.aboutSafeBounds();
    }
  }
}
