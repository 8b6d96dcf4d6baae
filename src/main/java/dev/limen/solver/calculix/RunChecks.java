package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.solver.LimitFactor;
import dev.limen.solver.Output;
import dev.limen.solver.OutputCollector;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each output of a run has the values of its own step, and that no known fault of
 * CalculiX touches them. The mesh is read only where a fault is possible.
 */
final class RunChecks {
  /** The print labels of what does not depend on the supports. */
  static final Set<String> NOT_MECHANICAL = Set.of("NT", "HFL", "RFL", "FLUX", "EVOL", "EMAS");

  private static final String WITH_MEMORY = "PLASTIC|CREEP|MOHRCOULOMB|USERMATERIAL|FRICTION";
  private final List<DeckStep> steps;
  private final RunDeck deck;
  private final Optional<ExpandedMesh> expanded;
  private final boolean correctedVersion;
  private final FreeMotions free;
  private @Nullable Supports supports;

  RunChecks(
      List<DeckStep> steps,
      RunDeck deck,
      Optional<ExpandedMesh> expanded,
      boolean correctedVersion,
      FreeMotions free) {
    this.free = free;
    this.expanded = expanded;
    this.correctedVersion = correctedVersion;
    this.steps = steps;
    this.deck = deck;
  }

  /** It must report before the output does, which has a vaguer complaint about a missing step. */
  BlockListener watch(CalculixOutput output) {
    var read = new StepsRead(output, steps);
    ReactionCheck reactions =
        ReactionCheck.appliesTo(output)
            ? new ReactionCheck(output, deck, supports(), expanded)
            : null;
    Map<Integer, DoubleSummaryStatistics> times = new HashMap<>();
    return new BlockListener() {
      @Override
      public boolean begin(ResultBlock block) {
        if (!read.take(block)) {
          return false;
        }
        times
            .computeIfAbsent(block.frame().step(), step -> new DoubleSummaryStatistics())
            .accept(block.frame().time().value());
        return reactions != null && reactions.begin(block);
      }

      @Override
      public void row(ResultRow row) {
        if (reactions != null) {
          reactions.row(row);
        }
      }

      @Override
      public void report(String file, OutputCollector run) {
        read.requireItsOwn(file);
        checkRamps(
            output,
            step ->
                deck.cards().has(WITH_MEMORY)
                    ? read.steps().ceiling(step) != null
                    : read.steps().contains(step) && isInside(output.when(), times.get(step)),
            run);
        if (!read.steps().isEmpty() && !NOT_MECHANICAL.contains(output.quantity().label)) {
          read.steps().tailSet(2).forEach(step -> checkIncrement(output, step, run));
          checkClamps(output, read.steps().last(), run);
          checkPast(output, read.steps().last(), file, run);
          read.steps().stream()
              .flatMap(step -> free.fault(output, deck, step).stream())
              .findFirst()
              .ifPresent(text -> run.warn(output, Code.FREE_MOTION, text));
        }
        if (reactions != null) {
          reactions
              .warning(read.steps(), correctedVersion)
              .ifPresent(text -> run.warn(output, Code.OUT_OF_BALANCE, text));
        }
      }
    };
  }

  /** A limit factor depends on the way through each step up to its own. */
  void check(LimitFactor output, OutputCollector run) {
    int last = output.step() > 0 ? output.step() : steps.size();
    checkRamps(output, step -> step <= last, run);
    checkClamps(output, last, run);
  }

  private void checkRamps(Output output, IntPredicate matters, OutputCollector run) {
    String text =
        "depends on the way through step %d, in which CalculiX ramps loads on faces from wrong starting values: the step loads a new face that comes before a loaded one, by element or face number. List each such face with the value 0 in the first step.";
    deck.view(FaceRamps.class, FaceRamps::new).steps.stream()
        .filter(matters::test)
        .findFirst()
        .ifPresent(step -> run.warn(output, Code.WRONG_RAMP, text.formatted(step)));
  }

  /** Whether a value comes from before the end of a step, which is printed at these times. */
  private static boolean isInside(
      CalculixOutput.FrameSelection when, @Nullable DoubleSummaryStatistics times) {
    return times != null
        && times.getMin() < times.getMax()
        && (when.times() == CalculixOutput.TimeChoice.GIVEN
            ? when.time() < (1 - 1e-6) * times.getMax()
            : when.times() == CalculixOutput.TimeChoice.ALL || when.occurrence() > 0);
  }

  private void checkIncrement(CalculixOutput output, int step, OutputCollector run) {
    int base = deck.stepCards().base(step);
    String fault =
        "step %1$d is a static PERTURBATION step, in which CalculiX prints only what is added to the state of step %2$d. For the total, remove PERTURBATION and give the whole load. If that increment is meant, which is the range between the two, write 'step: %1$d'"
            .formatted(step, base);
    if (base > 0
        && output.when().range().stream().anyMatch(it -> deck.stepCards().base(it) != base)) {
      throw output.unmatched(fault + " in place of 'range'.");
    } else if (base > 0 && !output.when().isRange() && output.when().step() <= 0) {
      run.warn(output, Code.INCREMENT_ONLY, fault + ".");
    }
  }

  private void checkClamps(Output output, int step, OutputCollector run) {
    boolean possible =
        step > 1 && deck.cards().hasElements(ElementFamily::bends) && renewsSupports(deck.cards());
    int lost = possible ? supports().firstStepWithLostClamp() : 0;
    if (0 < lost && lost <= step) {
      run.warn(
          output,
          Code.SUPPORT_LOST,
          "from step %d on, a clamp of shells or beams may act as a hinge: after *BOUNDARY, OP=NEW, CalculiX does not hold a rotation again that an earlier step held."
                  .formatted(lost)
              + " Remove OP=NEW from the *BOUNDARY cards of the later steps, or solve each load case in a deck of its own.");
    }
  }

  private void checkPast(CalculixOutput output, int step, String file, OutputCollector run) {
    if ((output.quantity() == Quantity.STRESS && output.isOnSurface())
        && (output.surface() != Surface.MIDDLE && deck.cards().hasElements(ElementFamily::bends))
        && deck.cards().has("PLASTIC|CREEP|MOHRCOULOMB|USERMATERIAL")
        && (step > 1 || deck.cards().has("AMPLITUDE|DYNAMIC"))) {
      deck.view(YieldHistory.class, it -> new YieldHistory(output, it, steps, run.file(file)))
          .judge(output, step, (code, text) -> run.warn(output, code, text));
    }
  }

  static boolean renewsSupports(ModelCards cards) {
    return cards.all("BOUNDARY").anyMatch(card -> card.value("OP").equals("NEW"));
  }

  private Supports supports() {
    if (supports == null) {
      supports = new Supports(deck);
    }
    return supports;
  }
}
