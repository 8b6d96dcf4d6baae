package dev.limen.reliability;

import dev.limen.diagnostic.Diagnostic;
import java.util.ArrayList;
import java.util.List;

/** Keeps all that a method says. */
public final class RecordingMonitor implements Monitor {
  public final List<Estimate> estimates = new ArrayList<>();
  public final List<Iteration> iterations = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<String> news = new ArrayList<>();
  public final List<Long> expectations = new ArrayList<>();

  /** One worker, no warm start, and this monitor. */
  public MethodContext context(long seed) {
    return new MethodContext(seed, 1, List.of(), this);
  }

  @Override
  public void estimate(Estimate estimate) {
    estimates.add(estimate);
  }

  @Override
  public void iteration(Iteration iteration) {
    iterations.add(iteration);
  }

  @Override
  public void warn(Diagnostic warning) {
    warnings.add(warning.text());
  }

  @Override
  public void announce(String line) {
    news.add(line);
  }

  @Override
  public void expect(long evaluations) {
    expectations.add(evaluations);
  }
}
