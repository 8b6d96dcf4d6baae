package dev.limen.analysis;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.model.StopSignal;
import dev.limen.model.StudyStoppedException;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Iteration;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Follows one call of a method, so that its work so far survives however it ends. */
final class MethodMonitor implements Monitor {
  /** The trace keeps every estimate at first, and later one for each 2% more runs. */
  private static final double TRACE_GROWTH = 1.02;

  private final AnalysisContext context;
  private final String subject;
  private final List<LimitStateResult.Iterate> history = new ArrayList<>();
  private final List<AnalysisResult.ConvergenceStep> trace = new ArrayList<>();
  private volatile @Nullable Estimate latest;
  private volatile long expectedTotal = -1;

  /** What all calls of an analysis share. */
  record AnalysisContext(
      EvaluationLog evaluations, ResultConverter converter, StopSignal stop, StudyLog log) {}

  /**
   * @param subject starts each message, to tell this call from others of the analysis
   */
  MethodMonitor(AnalysisContext context, String subject) {
    this.context = context;
    this.subject = subject;
  }

  @Override
  public void estimate(Estimate estimate) {
    latest = estimate;
    if (trace.isEmpty()
        || context.evaluations().runsUsed() >= TRACE_GROWTH * trace.get(trace.size() - 1).runs()) {
      trace(estimate);
    }
    if (context.stop().requested()) {
      throw StudyStoppedException.interrupted();
    }
  }

  private void trace(Estimate estimate) {
    long runs = context.evaluations().runsUsed();
    trace.removeIf(step -> step.runs() == runs);
    trace.add(
        new AnalysisResult.ConvergenceStep(
            runs, estimate.pf(), ResultConverter.interval(estimate)));
  }

  @Override
  public void iteration(Iteration iteration) {
    history.add(context.converter().iterate(iteration));
  }

  @Override
  public void warn(String warning) {
    context.evaluations().warn(subject + warning);
  }

  @Override
  public void announce(String news) {
    context.log().line(subject + news);
  }

  @Override
  public void expect(long evaluations) {
    expectedTotal = context.evaluations().total() + evaluations;
  }

  @Nullable Estimate latest() {
    return latest;
  }

  OptionalLong evaluationsLeft() {
    long left = expectedTotal - context.evaluations().total();
    return left >= 0 ? OptionalLong.of(left) : OptionalLong.empty();
  }

  MethodResult ended(MethodOutcome outcome) {
    Estimate estimate = outcome.estimate();
    if (estimate != null) {
      trace(estimate);
    }
    return new MethodResult(outcome, history, trace, Map.of());
  }

  MethodResult cutOff(MethodStatus status, String message) {
    return ended(new MethodOutcome(status, latest, history.size(), message));
  }
}
