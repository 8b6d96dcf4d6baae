package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.reliability.MethodStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What speaks for and against a study's result, leaving aside how its methods compare. */
final class Reasons {
  /** An interval whose ends are further apart than this factor is called wide. */
  private static final double WIDE = 2;

  /** How many warnings, or unfinished analyses, are spelled out. */
  private static final int MOST_OF_A_KIND = 3;

  /** Marks the values that {@code limen init} made up, and so the warning about them. */
  private static final String PLACEHOLDER_MARK = "PLACEHOLDER";

  private final StudyResult result;
  private final List<Remark> remarks = new ArrayList<>();

  private Reasons(StudyResult result) {
    this.result = result;
  }

  static List<Remark> of(StudyResult result) {
    Reasons reasons = new Reasons(result);
    result.headline().ifPresentOrElse(reasons::judge, reasons::explainAbsence);
    reasons.checkCompleteness();
    reasons.passOn(result.warnings());
    return List.copyOf(reasons.remarks);
  }

  private void judge(AnalysisResult headline) {
    String name = result.nameOf(headline);
    Figures figures = headline.overall().figures();
    List<Double> interval = figures.interval();
    if (interval == null) {
      add(Trust.QUALIFIED, name + " converged, but " + approximation(headline.method()));
    } else {
      judgeInterval(name, Objects.requireNonNull(figures.pf()), interval);
    }
    if (!headline.setting().isEmpty()) {
      add(
          Trust.SOUND,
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
    if (unanswered > 0 && headline.warnings().stream().noneMatch(w -> w.contains("no answer"))) {
      add(Trust.QUALIFIED, Phrases.count(unanswered, "run") + " gave no answer.");
    }
    passOn(headline.warnings());
    listUnfinished(Trust.SOUND);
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
      add(Trust.QUALIFIED, name + seen + ", so it shows only that Pf is " + bound + ".");
    } else if (interval.get(1) > WIDE * interval.get(0)) {
      String ends = Numbers.interval(interval);
      add(
          Trust.QUALIFIED,
          name + " converged, but its 95% interval is wide: " + ends + ". Quote its upper end.");
    } else {
      String reach = Numbers.percent(Math.max(interval.get(1) / pf - 1, 1 - interval.get(0) / pf));
      add(Trust.SOUND, name + " converged, and its 95% interval is within " + reach + " of Pf.");
    }
  }

  private void checkLimitState(String name, LimitStateResult limitState) {
    if (!limitState.converged()) {
      add(Trust.QUALIFIED, "The limit state " + name + " alone " + whyUnfinished(limitState));
    }
  }

  private void explainAbsence() {
    if (result.analyses().isEmpty()) {
      add(Trust.NO_RESULT, "No analysis has ended.");
    }
    listUnfinished(Trust.NO_RESULT);
    passOn(result.analyses().stream().flatMap(a -> a.warnings().stream()).distinct().toList());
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
          Trust.QUALIFIED,
          "The study is not finished. If it is no longer running, the same 'limen run' goes on"
              + " from where it stopped.");
    }
  }

  private void passOn(List<String> warnings) {
    List<Remark> all = new ArrayList<>();
    for (String warning : warnings) {
      Trust allows = warning.contains(PLACEHOLDER_MARK) ? Trust.DOUBTFUL : Trust.QUALIFIED;
      all.add(new Remark(allows, "Warning: " + Phrases.sentence(warning)));
    }
    all.sort((first, second) -> second.allows().compareTo(first.allows()));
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
