package dev.limen.analysis.result;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.diagnostic.Severity;
import dev.limen.io.Numbers;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.MethodStatus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What speaks for and against a study's result, leaving aside how its methods compare. */
final class Reasons {
  /** An interval whose ends are further apart than this factor is called wide. */
  private static final double WIDE = 2;

  /** How many warnings, or unfinished analyses, are spelled out. */
  private static final int MOST_OF_A_KIND = 3;

  /** The diagnostics that count the runs without an answer. */
  private static final Set<Code> OF_FAILED_RUNS =
      Set.of(Code.RUNS_WITHOUT_ANSWER, Code.RUNS_COLLAPSED);

  private final StudyResult result;
  private final List<Remark> remarks = new ArrayList<>();

  private Reasons(StudyResult result) {
    this.result = result;
  }

  static List<Remark> of(StudyResult result, Optional<AnalysisResult> quoted) {
    Reasons reasons = new Reasons(result);
    quoted.ifPresentOrElse(reasons::judge, reasons::explainAbsence);
    reasons.checkCompleteness();
    reasons.passOn(result.diagnostics().stream());
    return List.copyOf(reasons.remarks);
  }

  private void judge(AnalysisResult headline) {
    String name = result.nameOf(headline);
    Figures figures = headline.overall().figures();
    List<Double> interval = figures.interval();
    FragilityResult curves = headline.asksFragility() ? headline.fragility() : null;
    if (curves != null) {
      judgeCurves(name, curves);
    }
    if (interval == null) {
      add(Trust.CARE, name + " converged, but " + approximation(headline.method()));
    } else if (curves == null) {
      judgeInterval(name, Objects.requireNonNull(figures.pf()), interval);
    }
    Double unprobed = figures.details().get("unprobed_beta");
    if (unprobed != null) {
      add(Trust.TRUSTED, unseenMode(unprobed));
    }
    List<Code> codes = headline.diagnostics().stream().map(Diagnostic::code).toList();
    if (figures.predictivePf() != null && !codes.contains(Code.SMALL_SAMPLE)) {
      add(
          Trust.TRUSTED,
          "With the uncertainty of the fitted parameters, Pf would be about "
              + Numbers.probability(figures.predictivePf())
              + ".");
    }
    if (headline.update().lifetime() != null) {
      add(Trust.TRUSTED, Phrases.meaning(headline));
    } else if (result.analyses().stream()
        .anyMatch(each -> each.update().lifetime() != null && !each.overall().converged())) {
      add(Trust.CARE, "The service life has no result. The figures quoted are for one time alone.");
    }
    if (headline.update().lifetime() == null && curves == null && !headline.setting().isEmpty()) {
      add(
          Trust.TRUSTED,
          "The figures hold at "
              + headline.setting()
              + (headline.optimize() != null
                  ? ", the cheapest design that was found to meet the target."
                  : headline.solve() != null
                      ? ", the value that meets the target."
                      : ", the study's own value."));
    }
    headline.limitStates().forEach(this::checkLimitState);
    long unanswered = headline.cost().failedRuns();
    if (unanswered > 0 && curves == null && Collections.disjoint(codes, OF_FAILED_RUNS)) {
      add(Trust.CARE, Phrases.count(unanswered, "run") + " gave no answer.");
    }
    passOn(Stream.concat(headline.diagnostics().stream(), faultsSeenByOthers(headline)));
    listUnfinished(Trust.TRUSTED);
  }

  /** A rate that is not within its tolerance has a warning of its own. */
  private void judgeCurves(String name, FragilityResult curves) {
    add(
        Trust.TRUSTED,
        name
            + " converged. Each curve"
            + (curves.hazard() == null ? "" : " and each annual rate")
            + " has its 95% interval.");
    if (curves.states().values().stream()
        .anyMatch(state -> state.annualRateIntervalRecords() != null)) {
      add(
          Trust.TRUSTED,
          "Those are for the listed records. For the site, quote the wider interval that allows for other records.");
    }
  }

  private static String unseenMode(double beta) {
    return "In nine of ten directions, the runs would have shown a further failure mode with β below %s. One beyond that, which gives no sign before it is reached, could add up to %s to Pf."
        .formatted(Numbers.beta(beta), Numbers.probability(StandardNormal.survival(beta)));
  }

  /** A fault of the study or its model is one whichever analysis came upon it. */
  private Stream<Diagnostic> faultsSeenByOthers(AnalysisResult headline) {
    List<Diagnostic> own = headline.diagnostics();
    return allDiagnostics()
        .filter(each -> each.severity() == Severity.DO_NOT_SIGN && each.code().concernsStudy())
        .filter(
            each ->
                own.stream()
                    .noneMatch(
                        known ->
                            known.code() == each.code() && known.severity() == each.severity()));
  }

  private Stream<Diagnostic> allDiagnostics() {
    return result.analyses().stream().flatMap(each -> each.diagnostics().stream()).distinct();
  }

  private static String approximation(String method) {
    String kind =
        switch (method) {
          case "form" -> "a first-order approximation";
          case "sorm" -> "a second-order approximation";
          case "fosm" ->
              "a first-order approximation at the means, which ignores the distributions,";
          default -> "an approximation";
        };
    return ("it is %s with no interval: the true Pf may be several times higher or lower. The"
            + " method auto gives an interval.")
        .formatted(kind);
  }

  private void judgeInterval(String name, double pf, List<Double> interval) {
    if (Phrases.isBound(pf)) {
      String seen = pf == 0 ? " saw no failure" : " saw nothing but failures";
      String bound = Phrases.probability(pf, interval);
      add(Trust.CARE, name + seen + ", so it shows only that Pf is " + bound + ".");
    } else if (interval.get(1) > WIDE * interval.get(0)) {
      String ends = Numbers.interval(interval);
      add(
          Trust.CARE,
          name + " converged, but its 95% interval is wide: " + ends + ". Quote its upper end.");
    } else {
      String reach = Numbers.percent(Math.max(interval.get(1) / pf - 1, 1 - interval.get(0) / pf));
      add(Trust.TRUSTED, name + " converged, and its 95% interval is within " + reach + " of Pf.");
    }
  }

  private void checkLimitState(String name, LimitStateResult limitState) {
    if (!limitState.converged()) {
      add(Trust.CARE, "The limit state " + name + " alone " + whyUnfinished(limitState));
    }
  }

  private void explainAbsence() {
    if (result.analyses().isEmpty()) {
      add(Trust.NO_RESULT, "No analysis has ended.");
    }
    listUnfinished(Trust.NO_RESULT);
    passOn(allDiagnostics());
  }

  private void listUnfinished(Trust allows) {
    List<Remark> unfinished =
        result.analyses().stream()
            .filter(analysis -> !analysis.overall().converged())
            .map(
                each ->
                    new Remark(allows, result.nameOf(each) + " " + whyUnfinished(each.overall())))
            .toList();
    addFirst(unfinished, "Further analyses without a result: ");
  }

  private static String whyUnfinished(LimitStateResult limitState) {
    String message = Phrases.sentence(Objects.requireNonNullElse(limitState.message(), ""));
    // An interruption's cure is the same for all analyses, and is told once.
    boolean telling = !message.isEmpty() && limitState.status() != MethodStatus.INTERRUPTED;
    return Phrases.pastTense(limitState.status()) + (telling ? ": " + message : ".");
  }

  private void checkCompleteness() {
    boolean interrupted =
        result.analyses().stream().anyMatch(a -> a.overall().status() == MethodStatus.INTERRUPTED);
    if (interrupted || !result.complete()) {
      add(
          Trust.CARE,
          "The study is not finished. If it is no longer running, the same 'limen run' goes on"
              + " from where it stopped.");
    }
  }

  private void passOn(Stream<Diagnostic> diagnostics) {
    List<Remark> all =
        diagnostics
            .map(Remark::of)
            .sorted(Comparator.comparing(Remark::allows).reversed())
            .toList();
    addFirst(all, "Further warnings, listed in the results: ");
  }

  private void addFirst(List<Remark> all, String rest) {
    remarks.addAll(all.subList(0, Math.min(all.size(), MOST_OF_A_KIND)));
    if (all.size() > MOST_OF_A_KIND) {
      add(all.get(MOST_OF_A_KIND).allows(), rest + (all.size() - MOST_OF_A_KIND) + ".");
    }
  }

  private void add(Trust allows, String text) {
    remarks.add(new Remark(allows, text));
  }
}
