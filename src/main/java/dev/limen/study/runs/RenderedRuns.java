package dev.limen.study.runs;

import dev.limen.solver.BadInputException;
import dev.limen.solver.Sha256;
import dev.limen.solver.deck.Deck;
import dev.limen.solver.deck.RenderedDeck;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Runs of a deck with one set of constants: turns points into decks, and decks into keys. */
final class RenderedRuns implements Runs {
  /** Of rendered decks that a batch holds on to; the rest are rendered again when they are run. */
  private static final long HELD_BYTES = 16_000_000;

  private static final long BYTES_BESIDE_FILES = 500;

  private final Workshop shop;
  private final RunSource source;
  private final Deck deck;
  private final Set<String> variables;
  private final UnaryOperator<Map<String, Double>> deckValues;

  RenderedRuns(
      Workshop shop,
      RunSource source,
      Deck deck,
      Set<String> variables,
      UnaryOperator<Map<String, Double>> deckValues) {
    this.shop = shop;
    this.source = source;
    this.deck = deck;
    this.variables = variables;
    this.deckValues = deckValues;
  }

  @Override
  public List<Run> run(List<Map<String, Double>> points) {
    return StudyStopped.guard(() -> source.run(requests(points)));
  }

  @Override
  public long runsNeeded(List<Map<String, Double>> points) {
    return StudyStopped.guard(() -> source.runsNeeded(requests(points)));
  }

  private List<Request> requests(List<Map<String, Double>> points) {
    List<Request> requests = new ArrayList<>();
    long held = 0;
    for (Map<String, Double> point : points) {
      shop.stop().throwIfRequested();
      Map<String, Double> values = deckValues.apply(point);
      RenderedDeck rendered = deck.render(values);
      held += BYTES_BESIDE_FILES;
      for (byte[] file : rendered.renderedFiles().values()) {
        held += file.length;
      }
      Supplier<RenderedDeck> later = held < HELD_BYTES ? () -> rendered : () -> deck.render(values);
      Map<String, Double> inputs = new LinkedHashMap<>(values);
      inputs.keySet().retainAll(deck.names().keySet());
      inputs.putAll(point);
      requests.add(new Request(key(rendered), point, inputs, later));
    }
    return requests;
  }

  private String key(RenderedDeck rendered) {
    return Sha256.of(List.of(rendered.hash(), shop.program().identity()));
  }

  @Override
  public List<Run> storedAtStart() {
    List<Run> runs = new ArrayList<>();
    for (Run run : StudyStopped.guard(source::startingRuns)) {
      shop.stop().throwIfRequested();
      Map<String, Double> point = new LinkedHashMap<>(run.inputs());
      point.keySet().retainAll(variables);
      if (point.size() == variables.size() && givesKey(point, run.key())) {
        runs.add(run.reusedFor(point));
      }
    }
    return runs;
  }

  private boolean givesKey(Map<String, Double> point, String key) {
    try {
      return key(deck.render(deckValues.apply(point))).equals(key);
    } catch (BadInputException notAPointOfThisDeck) {
      return false;
    }
  }

  @Override
  public long runsLeft() {
    return shop.budget().left();
  }

  @Override
  public Counts counts() {
    return shop.tally().counts();
  }
}
