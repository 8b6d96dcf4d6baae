package dev.limen.init;

import dev.limen.io.Numbers;
import dev.limen.solver.inspection.SuggestedOutput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Names a deck's possible outputs, and keeps those that trial runs show to be responses. */
final class OutputSelection {
  static final int MOST = 12;
  private static final int MOST_TRIED = 100;

  /** A smaller change is lost in the printed digits, or is that of a nearly rigid part. */
  static final double LEAST_CHANGE = 1e-5;

  /** A value this near to an imposed one differs only by a sideways movement. */
  private static final double SAME_AS_IMPOSED = 0.01;

  /** A rigid-body mode is at least this many times lower than the first elastic one. */
  private static final double RIGID_BODY_GAP = 300;

  /** Beside the largest output, a value below this share that jumps about is rounding noise. */
  private static final double NOISE = 1e-9;

  private final Map<String, SuggestedOutput> outputs = new LinkedHashMap<>();
  private final List<String> passedOver = new ArrayList<>();

  OutputSelection(List<SuggestedOutput> suggested, NameAllocator names) {
    List<String> stems = suggested.stream().map(SuggestedOutput::name).toList();
    for (SuggestedOutput output : suggested) {
      outputs.put(
          names.claim(
              output.name(),
              Collections.frequency(stems, output.name()) == 1 ? "" : output.suffix()),
          output);
    }
    limitTo(MOST_TRIED);
    if (isOfCapacity()) {
      // A run may stop after its peak, and then gives no other output.
      limitTo(1, "the study is of the capacity");
    }
  }

  boolean isOfCapacity() {
    return outputs.values().stream().limit(1).anyMatch(SuggestedOutput::isCapacity);
  }

  /** Without a peak, each run gives a lower bound, and FORM no β. Returns a note for the user. */
  String settleRisingCurve(boolean completed) {
    if (!completed) {
      return "The force still rose when the trial run stopped, so the capacity is only a lower bound. Push in smaller steps.";
    }
    outputs.replaceAll((name, output) -> output.with("reduce", "max_abs"));
    return "The force still rose at the end of the trial run. So the capacity is the largest force up to the last displacement, and failure means that the load needs a larger displacement. For the true peak, push further and write reduce: peak.";
  }

  Map<String, SuggestedOutput> outputs() {
    return outputs;
  }

  /** Each as the line that would bring it back, with the reason. */
  List<String> passedOver() {
    return passedOver;
  }

  /** With the stand-ins for a zero too. */
  Map<String, SuggestedOutput> toTry() {
    Map<String, SuggestedOutput> all = new LinkedHashMap<>(outputs);
    outputs.forEach(
        (name, output) ->
            IntStream.range(0, output.inPlaceOfZero().size())
                .forEach(i -> all.put(standIn(name, i), output.inPlaceOfZero().get(i))));
    return all;
  }

  /** No claimed name has two underscores in a row. */
  private static String standIn(String name, int index) {
    return name + "__" + index;
  }

  /** Takes the stand-in after the last wide gap between the values, and says what it did. */
  Optional<String> replaceZeros(Map<String, Double> means) {
    Optional<String> note = Optional.empty();
    for (var output : Map.copyOf(outputs).entrySet()) {
      double before = means.getOrDefault(output.getKey(), Double.NaN);
      for (int i = 0; i < output.getValue().inPlaceOfZero().size(); i++) {
        double value = means.getOrDefault(standIn(output.getKey(), i), Double.NaN);
        if (value > RIGID_BODY_GAP * Math.abs(before)) {
          outputs.put(output.getKey(), output.getValue().inPlaceOfZero().get(i));
          note =
              Optional.of(
                  "The model has "
                      + Numbers.count(i + 1, "rigid-body mode")
                      + ", so "
                      + output.getKey()
                      + " is that of mode "
                      + (i + 2)
                      + ".");
        }
        before = value;
      }
    }
    return note;
  }

  /**
   * Keeps those that are no response only if there is no other. Returns whether any is a response.
   */
  boolean keepResponses(Map<String, Double> means, List<Map<String, Double>> moved) {
    double largest = means.values().stream().mapToDouble(Math::abs).max().orElse(0);
    Map<String, String> reasons = new LinkedHashMap<>();
    outputs.forEach(
        (name, output) -> {
          double mean = Objects.requireNonNull(means.get(name));
          double change =
              moved.stream()
                  .filter(run -> run.containsKey(name))
                  .mapToDouble(run -> change(mean, run.get(name)))
                  .max()
                  .orElse(Double.NaN);
          if (mean == 0 ? !(change > NOISE) : Math.abs(mean) < NOISE * largest && change > 0.5) {
            reasons.put(name, "it is zero in the trial runs");
          } else if (output.imposed().stream()
              .anyMatch(value -> change(Math.abs(value), Math.abs(mean)) < SAME_AS_IMPOSED)) {
            reasons.put(name, "the deck imposes its value");
          } else if (change < LEAST_CHANGE) {
            reasons.put(name, "no variable moves it");
          }
        });
    boolean some = reasons.size() < outputs.size();
    if (some) {
      reasons.forEach(this::drop);
    }
    return some;
  }

  boolean areUnmoved(Map<String, Double> means, Map<String, Double> run) {
    return outputs.keySet().stream()
        .map(name -> change(means.getOrDefault(name, 0.0), run.getOrDefault(name, Double.NaN)))
        .allMatch(change -> change < LEAST_CHANGE);
  }

  /** As a share of the first value; from zero, the other value itself. */
  private static double change(double from, double to) {
    return Math.abs(from == 0 ? to : to / from - 1);
  }

  /** The output of the limit state must outlast the cut to a small study. */
  void putFirst(String name) {
    Map<String, SuggestedOutput> others = new LinkedHashMap<>(outputs);
    outputs.keySet().retainAll(List.of(name));
    outputs.putAll(others);
  }

  void limitTo(int most) {
    limitTo(most, "to keep the study small");
  }

  private void limitTo(int most, String reason) {
    outputs.keySet().stream().skip(most).toList().forEach(name -> drop(name, reason));
  }

  void drop(String name, String reason) {
    SuggestedOutput output = outputs.remove(name);
    if (output != null) {
      passedOver.add(name + ": {" + YamlText.entries(output.keys()) + "}  # " + reason);
    }
  }
}
