package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.ModelCards.CREEPING;

import dev.limen.deck.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The cards of each step, with the lines of supports and loads. Step 0 is the model. */
final class StepCards implements CardWalker.CardListener {
  /** Beyond this many lines of loads, a check is not worth its memory. */
  private static final int MOST_LINES = 100_000;

  private static final Set<String> WANTED =
      Set.of("BOUNDARY", "CLOAD", "DLOAD", "DSLOAD", "SURFACE");

  private final List<List<Card>> cards = new ArrayList<>(List.of(new ArrayList<>()));
  private final List<List<DataLine>> lines = new ArrayList<>(List.of(new ArrayList<>()));
  private int count;

  @Override
  public boolean begin(Card card, Span span) {
    if (card.keyword().equals("STEP")) {
      cards.add(new ArrayList<>());
      lines.add(new ArrayList<>());
    }
    cards.get(steps()).add(card);
    return WANTED.contains(card.keyword());
  }

  @Override
  public void data(DataLine line) {
    if (!line.card().keyword().endsWith("LOAD") || ++count <= MOST_LINES) {
      lines.get(steps()).add(line);
    }
  }

  boolean hasAllLoads() {
    return count <= MOST_LINES;
  }

  int steps() {
    return cards.size() - 1;
  }

  /** Those whose keyword matches a regular expression. */
  List<Card> cards(int step, String keywords) {
    return cards.get(step).stream().filter(card -> card.keyword().matches(keywords)).toList();
  }

  List<DataLine> lines(int step, String... keywords) {
    List<String> named = List.of(keywords);
    return lines.get(step).stream().filter(line -> named.contains(line.card().keyword())).toList();
  }

  boolean perturbs(int step) {
    return cards(step, "STEP").stream().anyMatch(card -> card.has("PERTURBATION"));
  }

  /** The loaded step whose state a static perturbation leaves out of its results; else 0. */
  int base(int step) {
    boolean adds = step <= steps() && perturbs(step) && !cards(step, "STATIC").isEmpty();
    int base = 0;
    for (int i = 1; adds && i < step; i++) {
      boolean loaded = base > 0 || !cards(i, ".*LOAD|.*TEMPERATURE.*").isEmpty();
      loaded |= lines(i, "BOUNDARY").stream().anyMatch(line -> line.numberOrZero(3) != 0);
      base = loaded && !perturbs(i) && !cards(i, "STATIC|" + CREEPING).isEmpty() ? i : base;
    }
    return base;
  }

  /** Whether a step removes what earlier such cards gave. Only its first one can. */
  boolean renews(int step, String keywords) {
    return cards(step, keywords).stream().limit(1).anyMatch(card -> card.value("OP").equals("NEW"));
  }
}
