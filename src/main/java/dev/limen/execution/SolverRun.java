package dev.limen.execution;

import dev.limen.deck.RenderedDeck;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.solver.UnmatchedOutputException;
import dev.limen.store.NewRun;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One distinct deck on its way to an evaluation. It belongs to one thread at a time, and changes
 * hands under the lock of the {@link RunScheduler}.
 */
final class SolverRun {
  final String key;

  /** The point, and the other values that the deck reads. */
  final Inputs inputs;

  /** May render anew, so that a large batch does not hold all its decks in memory. */
  final Supplier<RenderedDeck> deck;

  /** Its place among all runs that were asked for, stored ones included. */
  long position;

  /** The number of the present try, from 1. */
  int tries = 1;

  Instant notBefore = Instant.EPOCH;

  /** Whether this call of the study has started a process for it. */
  boolean started;

  /** Where the present try works, or has worked; null until it has a folder. */
  @Nullable Path folder;

  Duration wallTime = Duration.ZERO;

  /** What the last try gave, with the outputs by key. */
  Evaluation read = Evaluation.broken("It has not run.");

  @Nullable UnmatchedOutputException unmatched;

  /** What the store is to keep; null if the run broke. */
  @Nullable NewRun record;

  /** The model's answer, once the run is stored or given up. */
  @Nullable Evaluation evaluation;

  /** What ended the study while this run was queued or in flight. */
  @Nullable RuntimeException failure;

  SolverRun(String key, Inputs inputs, Supplier<RenderedDeck> deck) {
    this.key = key;
    this.inputs = inputs;
    this.deck = deck;
  }

  Path requireFolder() {
    return Objects.requireNonNull(folder);
  }
}
