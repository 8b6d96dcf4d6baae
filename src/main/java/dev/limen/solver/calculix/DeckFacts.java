package dev.limen.solver.calculix;

import dev.limen.deck.Card;
import dev.limen.deck.Deck;
import dev.limen.io.BadInputException;
import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the result files do not tell of a model, read once from its deck.
 *
 * @param misreadNumber the first number that CalculiX cuts to another value
 */
record DeckFacts(
    double largestCredibleDisplacement, boolean hasStep, Optional<String> misreadNumber) {
  private static final Set<String> WITHOUT_REALS = Set.of("HEADING", "ELEMENT", "NSET", "ELSET");
  private static final double DWARFING_RATIO = 10;

  /** Where placeholders hide the model's size, only a mechanism's displacements are this large. */
  private static final double ABSURD_DISPLACEMENT = 1e7;

  /** Refuses a deck whose last step has no end: CalculiX would skip it and report success. */
  static DeckFacts of(Deck deck) throws IOException {
    Survey survey = new Survey();
    Cards.read(deck, survey);
    if (survey.openStep != null) {
      throw new BadInputException(
          survey.openStep.file(),
          survey.openStep.line(),
          "this *STEP has no *END STEP, so CalculiX would skip it without a message. Add *END STEP.");
    }
    double size =
        survey.axes.stream().mapToDouble(axis -> axis.getMax() - axis.getMin()).max().orElse(0);
    return new DeckFacts(
        survey.hiddenCoordinates || !(size > 0)
            ? Math.max(ABSURD_DISPLACEMENT, DWARFING_RATIO * size)
            : DWARFING_RATIO * size,
        survey.hasStep,
        Optional.ofNullable(survey.misreadNumber));
  }

  private static final class Survey implements Cards.Visitor {
    final List<DoubleSummaryStatistics> axes =
        Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();
    boolean hiddenCoordinates;
    boolean hasStep;
    Deck.@Nullable Place openStep;
    @Nullable String misreadNumber;
    private boolean inNodes;

    @Override
    public boolean begin(Card card, Deck.Place place) {
      // An include that cannot be followed may hold the end of the step.
      if (card.keyword().matches("STEP|ENDSTEP.*|INCLUDE")) {
        openStep = card.keyword().equals("STEP") ? place : null;
        hasStep = true;
      }
      inNodes = card.keyword().equals("NODE");
      return !WITHOUT_REALS.contains(card.keyword());
    }

    @Override
    public void data(String[] fields) {
      if (inNodes) {
        measure(fields);
      }
      for (String field : fields) {
        if (misreadNumber == null && isMisread(field)) {
          misreadNumber = field;
        }
      }
    }

    private static boolean isMisread(String field) {
      if (field.length() <= Card.NUMBER_WIDTH) {
        return false;
      }
      OutputValue meant = PrintedNumber.parse(field);
      OutputValue read = PrintedNumber.parse(field, 0, Card.NUMBER_WIDTH);
      return meant != null
          && read != null
          && Math.abs(read.value() - meant.value()) > read.resolution() + Math.ulp(meant.value());
    }

    private void measure(String[] fields) {
      for (int axis = 0; axis < axes.size() && axis + 1 < fields.length; axis++) {
        OutputValue coordinate = PrintedNumber.parse(fields[axis + 1]);
        if (coordinate != null) {
          axes.get(axis).accept(coordinate.value());
        } else {
          hiddenCoordinates |= !fields[axis + 1].isEmpty();
        }
      }
    }
  }
}
