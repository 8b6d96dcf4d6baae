package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import dev.limen.solver.calculix.DeckStep.Printing;
import dev.limen.solver.calculix.DeckStep.Procedure;
import dev.limen.solver.calculix.DeckStep.Request;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the steps of a deck. */
final class StepReader implements CardWalker.CardListener {
  private static final Set<String> NEVER_DROPPED = Set.of("U", "RF", "S", "E", "EVOL", "SOF");

  private final List<DeckStep> steps = new ArrayList<>();
  private final List<Request> requests = new ArrayList<>();
  private final Set<String> frdCards = new HashSet<>();
  private final Set<String> cardsOfStep = new HashSet<>();
  private Procedure procedure = Procedure.OTHER;
  private double period;
  private boolean resetsTime;
  private double first;
  private double last;
  private int every = 1;
  private boolean thermal;

  List<DeckStep> steps() {
    return steps;
  }

  @Override
  public boolean begin(Card card, Span span) {
    String keyword = card.keyword();
    switch (keyword) {
      case "STEP" -> {
        cardsOfStep.clear();
        procedure = Procedure.OTHER;
        period = Double.NaN;
        resetsTime = false;
        first = 0;
        last = 0;
      }
      case "STATIC",
          "VISCO",
          "DYNAMIC",
          "MODALDYNAMIC",
          "HEATTRANSFER",
          "COUPLEDTEMPERATURE-DISPLACEMENT",
          "UNCOUPLEDTEMPERATURE-DISPLACEMENT" -> {
        return beginTimed(card);
      }
      case "FREQUENCY" -> procedure = Procedure.FREQUENCY;
      case "COMPLEXFREQUENCY" -> procedure = Procedure.COMPLEX_FREQUENCY;
      case "BUCKLE" -> procedure = Procedure.BUCKLE;
      case "STEADYSTATEDYNAMICS" -> {
        procedure = card.value("HARMONIC").equals("NO") ? Procedure.OTHER : Procedure.SWEEP;
        return true;
      }
      case "SELECTCYCLICSYMMETRYMODES" -> {
        first = number(card.value("NMIN"), 0);
        last = number(card.value("NMAX"), 0);
      }
      case "NODEPRINT", "ELPRINT", "CONTACTPRINT", "SECTIONPRINT" -> {
        // The first card of its kind in a step takes the place of earlier steps' cards.
        if (cardsOfStep.add(keyword)) {
          requests.removeIf(request -> request.card().equals(keyword));
        }
        return readFrequency(card);
      }
      case "NODEFILE", "NODEOUTPUT", "ELFILE", "ELEMENTOUTPUT", "CONTACTFILE", "CONTACTOUTPUT" -> {
        if (cardsOfStep.add(frdKind(card))) {
          frdCards.remove(frdKind(card));
        }
        return readFrequency(card);
      }
      case "OUTPUT" -> readFrequency(card);
      default -> {
        if (keyword.startsWith("ENDSTEP")) {
          endStep();
        }
      }
    }
    return false;
  }

  @Override
  public void data(DataLine line) {
    Card card = line.card();
    if (card.keyword().endsWith("PRINT")) {
      String set = card.value("NSET") + card.value("ELSET") + card.value("SURFACE");
      line.fields().stream()
          .filter(label -> !label.isEmpty())
          // SOF, SOM and SOAREA share one block.
          .map(label -> label.startsWith("SO") ? "SOF" : label)
          .distinct()
          .forEach(
              label -> requests.add(new Request(card.keyword(), label, set, card.value("TOTALS"))));
    } else if (card.keyword().endsWith("FILE") || card.keyword().endsWith("OUTPUT")) {
      frdCards.add(frdKind(card));
    } else if (line.index() == 0 && card.keyword().equals("STEADYSTATEDYNAMICS")) {
      first = line.number(0);
      last = line.number(1);
    } else if (line.index() == 0 && !line.text(1).isEmpty() && line.number(1) != 0) {
      period = line.number(1);
    }
  }

  private boolean beginTimed(Card card) {
    thermal = card.keyword().contains("HEAT") || card.keyword().contains("TEMPERATURE");
    procedure =
        card.keyword().equals("STATIC")
            ? Procedure.STATIC
            : card.has("FREQUENCY") ? Procedure.FREQUENCY : Procedure.TRANSIENT;
    resetsTime = card.has("TIMERESET");
    // Such a step goes on until its response repeats.
    boolean openEnded = card.keyword().equals("MODALDYNAMIC") && card.has("STEADYSTATE");
    period = openEnded ? Double.NaN : 1;
    return !openEnded;
  }

  /** The last FREQUENCY holds for all cards of both files. Tells whether the card is in force. */
  private boolean readFrequency(Card card) {
    double frequency = number(card.value("FREQUENCY"), every);
    if (card.has("FREQUENCY") && frequency == 0) {
      return false;
    }
    every = card.has("TIMEPOINTS") ? 0 : (int) frequency;
    return true;
  }

  private void endStep() {
    boolean certain =
        requests.stream()
            .map(Request::label)
            .anyMatch(label -> NEVER_DROPPED.contains(label) || (thermal && label.equals("NT")));
    var printing = new Printing(List.copyOf(requests), certain, every, !frdCards.isEmpty());
    steps.add(new DeckStep(procedure, period, resetsTime, first, last, printing));
    thermal = false;
  }

  private static String frdKind(Card card) {
    return card.keyword().substring(0, 2);
  }

  private static double number(String text, int absent) {
    return text.isEmpty() ? absent : text.matches("\\d{1,10}") ? Long.parseLong(text) : Double.NaN;
  }
}
