package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** CalculiX keeps loads on faces sorted, but does not move their old values when it inserts one. */
final class FaceRamps implements CardWalker.CardListener {
  static final String CARDS = "DS?LOAD|DFLUX|FILM|RADIATE";

  /** The steps in which a load is ramped from the value of another. */
  final Set<Integer> steps = new TreeSet<>();

  private final RunDeck deck;
  private final Set<String> known = new HashSet<>();
  private final Set<String> loaded = new HashSet<>();
  private NavigableSet<String> ramped = new TreeSet<>();
  private final NavigableSet<String> inserted = new TreeSet<>();
  private final Set<String> timed = new HashSet<>();
  private boolean ramps;
  private int step;

  FaceRamps(RunDeck deck) {
    this.deck = deck;
    if (deck.cards().all("STEP").count() > 1 && deck.cards().all(CARDS).count() > 1) {
      deck.walk(this);
    }
  }

  @Override
  public boolean begin(Card card, Span span) {
    String name = card.keyword();
    ramps |= name.equals("STATIC") || card.has("STEADYSTATE");
    if (name.equals("STEP")) {
      step++;
      ramps = card.value("AMPLITUDE").equals("RAMP");
      ramped = new TreeSet<>(card.value("AMPLITUDE").equals("STEP") ? Set.of() : loaded);
      inserted.clear();
      timed.clear();
    } else if (name.equals("ENDSTEP")
        && ramps
        && inserted.stream().limit(1).anyMatch(this::shifts)) {
      steps.add(step);
    } else if (name.endsWith("LOAD") && name.matches(CARDS) && card.value("OP").equals("NEW")) {
      loaded.removeIf(it -> it.contains("P") && ramped.contains(it));
    }
    return name.matches(CARDS);
  }

  /** A load that follows an amplitude has no use for its old value. */
  private boolean shifts(String face) {
    return ramped.higher(face) != null
        && !(timed.containsAll(inserted) && timed.containsAll(ramped.tailSet(face)));
  }

  @Override
  public void data(DataLine line) {
    String label = line.text(1).replace("EDNOR", "PE");
    Stream<DataLine> faces = label.length() == 1 ? deck.surface(line.text(0)) : Stream.empty();
    faces.forEach(face -> add(face.text(0), label + face.text(1).replaceFirst("S", ""), line));
    if (label.matches("([PSFR]|BF).*") && !line.card().keyword().equals("DSLOAD")) {
      add(line.text(0), label.equals("P") ? "P1" : label, line);
    }
  }

  private void add(String elements, String label, DataLine line) {
    // A film or radiation goes before all other loads of its element.
    boolean sink = label.matches("[FR].*");

    for (int id : deck.mesh().elementIdsOf(elements).toArray()) {
      String element = Long.toString(10_000_000_000L + id);
      if (!sink && line.card().has("AMPLITUDE")) {
        timed.add(element + label);
      }
      if (known.add(element + label)) {
        inserted.add(sink ? element : element + label);
      }
      loaded.remove(element + label);
      if (line.numberOrZero(sink ? 3 : 2) != 0) {
        loaded.add(element + label);
      }
    }
  }
}
