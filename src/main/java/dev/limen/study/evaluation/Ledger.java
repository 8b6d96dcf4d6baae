package dev.limen.study.evaluation;

import dev.limen.study.result.RunTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** What one analysis has asked for. Its own thread writes; any thread may read the two counters. */
public final class Ledger {
  private final int analysis;
  private final AtomicLong evaluations = new AtomicLong();
  private final AtomicLong cacheHits = new AtomicLong();
  private final Set<String> runKeys = new HashSet<>();
  private final List<RunTable.Row> rows = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** For the analysis with this number, counted from 1. */
  public Ledger(int analysis) {
    this.analysis = analysis;
  }

  public long evaluations() {
    return evaluations.get();
  }

  public long cacheHits() {
    return cacheHits.get();
  }

  /** Distinct solver runs, stored or new; for a formula, evaluations. */
  public long runsUsed() {
    return runKeys.isEmpty() ? evaluations() : runKeys.size();
  }

  public List<RunTable.Row> rows() {
    return rows;
  }

  /** The solver runs that gave no answer. */
  public List<RunTable.Row> failedRuns() {
    return runKeys.isEmpty()
        ? List.of()
        : rows.stream().filter(row -> row.ending() != RunTable.Ending.ANSWERED).toList();
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  int analysis() {
    return analysis;
  }

  void count(long points, long reused) {
    evaluations.addAndGet(points);
    cacheHits.addAndGet(reused);
  }

  boolean firstUseOf(String runKey) {
    return runKeys.add(runKey);
  }

  void add(RunTable.Row row) {
    rows.add(row);
  }
}
