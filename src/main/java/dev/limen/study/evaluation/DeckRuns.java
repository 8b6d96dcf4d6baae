package dev.limen.study.evaluation;

import dev.limen.study.model.SolverModel;
import dev.limen.study.result.Numbers;
import dev.limen.study.result.RunTable;
import dev.limen.study.runs.Run;
import dev.limen.study.runs.Runs;
import dev.limen.study.runs.StudyStopped;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The runs of a model at one set of constants, kept for later analyses to learn from. */
final class DeckRuns {
  private final SolverModel model;
  private final DeckInputs inputs;
  private final Runs runs;
  private final Map<String, Reading> seen = new LinkedHashMap<>();
  private @Nullable Map<String, Double> untriedMeans;

  /**
   * @param means null where the model may fairly have no answer at the means, as in a sweep
   */
  DeckRuns(SolverModel model, DeckInputs inputs, Runs runs, @Nullable Map<String, Double> means) {
    this.model = model;
    this.inputs = inputs;
    this.runs = runs;
    this.untriedMeans = means;
  }

  SolverModel model() {
    return model;
  }

  DeckInputs inputs() {
    return inputs;
  }

  long runsLeft() {
    return runs.runsLeft();
  }

  long runsNeeded(List<Map<String, Double>> points) {
    return runs.runsNeeded(points.stream().filter(point -> unfit(point).isEmpty()).toList());
  }

  List<Reading> run(List<Map<String, Double>> points) {
    List<Optional<String>> complaints = points.stream().map(this::unfit).toList();
    List<Map<String, Double>> fit = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (complaints.get(i).isEmpty()) {
        fit.add(points.get(i));
      }
    }
    Iterator<Run> made = runs.run(fit).iterator();
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Reading reading =
          complaints.get(i).isPresent()
              ? Reading.notRun(points.get(i), complaints.get(i).get())
              : Reading.of(made.next(), model);
      seen.putIfAbsent(reading.origin().run(), reading);
      readings.add(reading);
    }
    return readings;
  }

  /** Why no deck can be written for a point. */
  private Optional<String> unfit(Map<String, Double> point) {
    return inputs.values(point).entrySet().stream()
        .filter(value -> !Double.isFinite(value.getValue()))
        .findFirst()
        .map(
            value -> value.getKey() + " is " + Numbers.quantity(value.getValue()) + " in the deck");
  }

  /** Runs from before this study began, then those of its earlier analyses. */
  List<Reading> known() {
    Map<String, Reading> known = new LinkedHashMap<>();
    runs.storedAtStart().forEach(run -> known.put(run.key(), Reading.of(run, model)));
    seen.forEach(known::putIfAbsent);
    return known.values().stream()
        .filter(reading -> reading.ending() != RunTable.Ending.BROKEN)
        .filter(reading -> !reading.origin().run().isEmpty())
        .toList();
  }

  /** Whether the model has yet to show that it answers at the means. */
  boolean meansUntried() {
    return untriedMeans != null;
  }

  /** Ends the study if this reading is at the means and has no answer. */
  void judgeIfAtMeans(Map<String, Double> point, Reading reading) {
    if (!point.equals(untriedMeans)) {
      return;
    }
    if (reading.ending() != RunTable.Ending.ANSWERED) {
      throw new StudyStopped(
          StudyStopped.Reason.SOLVER,
          "The run at the means "
              + (reading.ending() == RunTable.Ending.BROKEN ? "broke: " : "has no answer: ")
              + reading.origin().describe()
              + " Mend the model until 'limen check' passes.");
    }
    untriedMeans = null;
  }
}
