package dev.limen.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Computes named outputs from named inputs: a formula, or a deck with its solver. A model is for
 * one thread at a time.
 */
public interface Model {
  /** The names of the inputs, constants included. */
  List<String> inputs();

  /**
   * Asks for one point. Work starts when any point is awaited. The points that were submitted since
   * the last wait then start together, or the budget refuses them together.
   */
  PendingEvaluation submit(Inputs point);

  /** Starts the points that have been submitted, without waiting for any. */
  void start();

  /** Submits a batch, and awaits it in order. */
  default List<Evaluation> evaluate(List<Inputs> points) {
    List<PendingEvaluation> pending = points.stream().map(this::submit).toList();
    return pending.stream().map(PendingEvaluation::await).toList();
  }

  /**
   * Earlier evaluations, oldest first. They cost nothing, and are the same in every replay.
   *
   * @param fixed the inputs whose values they must have
   */
  Map<Inputs, Evaluation> known(Inputs fixed);

  /** What these points would take from {@link #runsLeft}; runs nothing. */
  long runsNeeded(List<Inputs> points);

  /** What is left of the budget, or {@link Long#MAX_VALUE}; the same in every replay. */
  long runsLeft();

  /** Whether an evaluation starts a solver. */
  boolean isCostly();

  /**
   * The values from which an output of a run was reduced; empty if they are not known.
   *
   * @param run its key, as in {@link Provenance#run}
   */
  default Optional<ResultField> field(String run, String output) {
    return Optional.empty();
  }

  /** Whether an output is the largest or smallest of its values, and so has a {@link #field}. */
  default boolean isExtreme(String output) {
    return false;
  }

  /** Whether each run may make its own mesh, so that no place can be expected in all. */
  default boolean remeshes() {
    return false;
  }

  /** How far a run without an answer got; empty if the model does not tell. */
  default Optional<RunProgress> progress(String run) {
    return Optional.empty();
  }

  /** Whether a point at which the model does not converge counts as a failure. */
  default boolean canCollapse() {
    return false;
  }
}
