package dev.limen.execution;

import dev.limen.deck.Deck;
import dev.limen.deck.RenderedDeck;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.solver.UnmatchedOutputException;
import dev.limen.store.NewRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * One distinct deck on its way to an evaluation. It belongs to one thread at a time, and changes
 * hands under the lock of the {@link RunQueue}.
 */
final class SolverRun {
  final String key;

  /** The point, and the other values that the deck reads. */
  final Inputs inputs;

  private final Deck template;

  /** Null where a large batch has no room for it in memory, and once the run is over. */
  private @Nullable RenderedDeck rendered;

  private @Nullable IOFunction<RenderedDeck, RenderedDeck> completion;

  /** Whether it was stored before this study began, and so costs it nothing. */
  boolean free;

  /** Its place among all runs that were asked for, stored ones included. */
  long position;

  /** The number of the present try, from 1. */
  int tries = 1;

  Instant notBefore = Instant.EPOCH;

  /** Whether this call of the study has made a folder for it. */
  boolean laidOut;

  /** Whether this call of the study has started a process for it. */
  boolean started;

  /** Where the present try works, or has worked; null until it has a folder. */
  @Nullable Path folder;

  Duration wallTime = Duration.ZERO;

  /** What the last try gave, with the outputs by key. */
  Evaluation read = Evaluation.broken("It has not run.");

  @Nullable UnmatchedOutputException unmatched;

  /** What the store is to keep; null if the run broke, and once it is stored. */
  @Nullable NewRun record;

  /** The model's answer, once the run is stored or given up. */
  volatile @Nullable Evaluation evaluation;

  /** What ended the study while this run was queued or in flight. */
  @Nullable RuntimeException failure;

  SolverRun(String key, Inputs inputs, Deck template, @Nullable RenderedDeck rendered) {
    this.key = key;
    this.inputs = inputs;
    this.template = template;
    this.rendered = rendered;
  }

  /** It is applied when the deck is first needed, so that a large batch need not hold them all. */
  void completeBy(IOFunction<RenderedDeck, RenderedDeck> step) {
    completion = step;
  }

  RenderedDeck deck() throws IOException {
    RenderedDeck deck = rendered != null ? rendered : template.render(inputs.values());
    if (completion != null) {
      deck = completion.apply(deck);
      rendered = deck;
      completion = null;
    }
    return deck;
  }

  /** Lets go of what is as large as a deck, since whoever asked for the run may keep it. */
  void finish(Evaluation answer) {
    evaluation = answer;
    rendered = null;
    record = null;
  }

  Path requireFolder() {
    return Objects.requireNonNull(folder);
  }
}
