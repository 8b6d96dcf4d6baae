package dev.limen.analysis.result;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to check or repeat a result.
 *
 * @param started an ISO 8601 time
 * @param files the study file, then every file of the model
 * @param solver null for a formula; of several models, the first one's
 * @param solvers null unless there are several models
 * @param time null if no solver ran
 */
public record AuditRecord(
    String limenVersion,
    String started,
    double seconds,
    long seed,
    int workers,
    String studyText,
    List<HashedFile> files,
    @Nullable SolverIdentity solver,
    @Nullable List<SolverIdentity> solvers,
    @Nullable WorkerTime time) {
  /**
   * Where the time of this call went, in seconds. The runs' times are summed over the workers.
   *
   * @param waiting while Limen waited for runs
   * @param advice how it might be shortened
   */
  public record WorkerTime(
      double fineRuns, double coarseRuns, double waiting, @Nullable String advice) {}

  /** One for each model. */
  public List<SolverIdentity> allSolvers() {
    return solvers != null ? solvers : Stream.ofNullable(solver).toList();
  }

  /** A file as it was read. */
  public record HashedFile(String path, String sha256) {}

  /** The program that made the runs; a text is empty where it is not known. */
  public record SolverIdentity(
      String adapter,
      List<String> command,
      String path,
      String sha256,
      String version,
      @Nullable String model,
      @Nullable List<HashedFile> prepare) {}
}
