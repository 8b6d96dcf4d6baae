package dev.limen.study.analysis;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.evaluation.Evaluator;
import dev.limen.study.evaluation.Ledger;
import dev.limen.study.result.AnalysisResult;
import dev.limen.study.result.Cost;
import dev.limen.study.result.Curve;
import dev.limen.study.result.Finding;
import dev.limen.study.result.Numbers;
import dev.limen.study.result.RunTable;
import dev.limen.study.runs.Runs;
import dev.limen.study.runs.StopSignal;
import dev.limen.study.yaml.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One analysis of a study, from its start to its result. */
public final class AnalysisRun {
  private final Study study;
  private final Analysis analysis;
  private final Evaluator evaluator;
  private final Ledger ledger;
  private final Translator translator;
  private final Assessor assessor;
  private final long startedBefore;

  /** For the study's analysis at this index. */
  public AnalysisRun(Study study, int index, Evaluator evaluator, StopSignal stop, Log log) {
    this.study = study;
    this.analysis = study.analyses().get(index);
    this.evaluator = evaluator;
    this.ledger = new Ledger(index + 1);
    this.translator = new Translator(study);
    this.assessor =
        new Assessor(
            study, analysis, evaluator, new Watch.Surroundings(ledger, translator, stop, log));
    this.startedBefore = started();
  }

  public AnalysisResult run() {
    if (analysis.whatIf() instanceof Analysis.Sweep sweep) {
      WhatIfCurve.Result swept = curve(sweep.constant()).sweep(sweep);
      return result(swept.headline(), swept.curve(), null);
    }
    if (analysis.whatIf() instanceof Analysis.Solve solve) {
      WhatIfCurve.Result solved = curve(solve.constant()).solve(solve);
      return result(solved.headline(), null, solved.curve());
    }
    return result(assessor.assess(study.formulas(), Neighbours.NONE, ""), null, null);
  }

  /** The result of an analysis that cannot start, as the study has ended. */
  AnalysisResult skip(Ending cause) {
    return result(Assessor.notStarted(cause), null, null);
  }

  /** How this analysis leaves the study. */
  Ending ending(AnalysisResult result) {
    return assessor
        .ending()
        .worse(result.finding().converged() ? Ending.CONVERGED : Ending.UNFINISHED);
  }

  Ledger ledger() {
    return ledger;
  }

  Watch watch() {
    return assessor.watch();
  }

  private WhatIfCurve curve(String constant) {
    return new WhatIfCurve(assessor, study.formulas(), constant, this::cost);
  }

  private long started() {
    return evaluator.counts().map(Runs.Counts::started).orElse(0L);
  }

  private Cost cost() {
    return new Cost(
        ledger.evaluations(),
        started() - startedBefore,
        ledger.cacheHits(),
        ledger.failedRuns().size());
  }

  private AnalysisResult result(Assessment headline, @Nullable Curve sweep, @Nullable Curve solve) {
    warnOfFailedRuns();
    headline.result().ifPresent(this::warnOfLikelyFailure);
    Map<String, Finding> named = new LinkedHashMap<>();
    headline.limitStates().forEach((name, part) -> named.put(name, translator.finding(part)));
    Double target = solve == null ? study.targetBeta() : null;
    return new AnalysisResult(
        Spelling.keyword(analysis.methodName()),
        analysis.algorithm(),
        analysis.name(),
        translator.finding(headline),
        cost(),
        ledger.warnings(),
        target == null
            ? null
            : headline.result().map(estimate -> judge(estimate, target)).orElse(null),
        named,
        sweep,
        solve,
        headline.convergence());
  }

  /** A method that saw nothing but failure has said so itself. */
  private void warnOfLikelyFailure(Estimate estimate) {
    if (estimate.beta() < 0 && Double.isFinite(estimate.beta())) {
      ledger.warn(
          "Failure is more likely than not. If that is a surprise, check the limit state's sign and"
              + " units: failure is at or below zero.");
    }
  }

  private void warnOfFailedRuns() {
    for (RunTable.Ending ending : RunTable.Ending.values()) {
      List<RunTable.Row> rows =
          ledger.failedRuns().stream().filter(row -> row.ending() == ending).toList();
      String fate =
          switch (ending) {
            case COLLAPSED -> " gave no answer and counted as failure (on_failure: fail)";
            case BROKEN -> " broke";
            case NO_ANSWER, ANSWERED -> " gave no answer";
          };
      if (!rows.isEmpty() && assessor.ending() != Ending.SOLVER_FAILED) {
        ledger.warn(
            Numbers.count(rows.size(), "run")
                + fate
                + ". The first: "
                + rows.get(0).origin().describe());
      }
    }
  }

  private static AnalysisResult.Target judge(Estimate estimate, double targetBeta) {
    double allowed = StandardNormal.survival(targetBeta);
    Interval interval = estimate.interval();
    if (interval != null && interval.lower() <= allowed && allowed < interval.upper()) {
      return AnalysisResult.Target.UNDECIDED;
    }
    return estimate.pf() <= allowed ? AnalysisResult.Target.PASS : AnalysisResult.Target.FAIL;
  }
}
