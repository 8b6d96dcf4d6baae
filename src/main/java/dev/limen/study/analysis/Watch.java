package dev.limen.study.analysis;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.Iteration;
import dev.limen.reliability.Monitor;
import dev.limen.reliability.Outcome;
import dev.limen.reliability.Status;
import dev.limen.study.evaluation.Ledger;
import dev.limen.study.result.AnalysisResult;
import dev.limen.study.result.Finding;
import dev.limen.study.runs.StopSignal;
import dev.limen.study.runs.StudyStopped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Follows one call of a method, so that its work so far survives however it ends. */
final class Watch implements Monitor {
  /** The trace keeps every estimate at first, and later one for each 2% more runs. */
  private static final double TRACE_GROWTH = 1.02;

  private final Surroundings around;
  private final String subject;
  private final List<Finding.Iterate> history = new ArrayList<>();
  private final List<AnalysisResult.Step> trace = new ArrayList<>();
  private volatile @Nullable Estimate latest;
  private volatile long expectedTotal = -1;

  /** What all calls of an analysis share. */
  record Surroundings(Ledger ledger, Translator translator, StopSignal stop, Log log) {}

  /**
   * @param subject starts each message, to tell this call from others of the analysis
   */
  Watch(Surroundings around, String subject) {
    this.around = around;
    this.subject = subject;
  }

  @Override
  public void estimate(Estimate estimate) {
    latest = estimate;
    if (trace.isEmpty()
        || around.ledger().runsUsed() >= TRACE_GROWTH * trace.get(trace.size() - 1).runs()) {
      trace(estimate);
    }
    if (around.stop().requested()) {
      throw StudyStopped.interrupted();
    }
  }

  private void trace(Estimate estimate) {
    long runs = around.ledger().runsUsed();
    trace.removeIf(step -> step.runs() == runs);
    trace.add(new AnalysisResult.Step(runs, estimate.pf(), Translator.interval(estimate)));
  }

  @Override
  public void iteration(Iteration iteration) {
    history.add(around.translator().iterate(iteration));
  }

  @Override
  public void warn(String warning) {
    around.ledger().warn(subject + warning);
  }

  @Override
  public void announce(String news) {
    around.log().line(subject + news);
  }

  @Override
  public void expect(long evaluations) {
    expectedTotal = around.ledger().evaluations() + evaluations;
  }

  @Nullable Estimate latest() {
    return latest;
  }

  OptionalLong evaluationsLeft() {
    long left = expectedTotal - around.ledger().evaluations();
    return left >= 0 ? OptionalLong.of(left) : OptionalLong.empty();
  }

  Assessment ended(Outcome outcome) {
    Estimate estimate = outcome.estimate();
    if (estimate != null) {
      trace(estimate);
    }
    return new Assessment(outcome, history, trace, Map.of());
  }

  Assessment cutOff(Status status, String message) {
    return ended(new Outcome(status, latest, history.size(), message));
  }
}
