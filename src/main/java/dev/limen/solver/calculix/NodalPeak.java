package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.io.Numbers;
import dev.limen.model.OutputValue;
import dev.limen.solver.Reduction;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;

/**
 * Passes a series on unchanged, and warns if the peak at the integration points of solids lies well
 * below that at their nodes. Nodal values are extrapolated and averaged, as in a .frd file.
 */
final class NodalPeak extends ElementStage {
  private static final double LEAST_SHARE = 0.9;

  /** The nodal peak is looked for among so many elements with the highest points. */
  private static final int CANDIDATES = 512;

  /** A difference under this share of the largest component does not matter. */
  private static final double NEGLIGIBLE = 0.02;

  private record PeakElement(int id, double severity, List<OutputValue[]> points) {}

  private final CalculixOutput output;
  private final RunDeck deck;
  private final IntPredicate hasYielded;
  private final BiConsumer<Code, String> warn;
  private final IdSet chosen = new IdSet();
  private final PriorityQueue<PeakElement> ofFrame =
      new PriorityQueue<>(Comparator.comparingDouble(PeakElement::severity));
  private final double[] components = new double[ValueLayout.STRESS.width];
  private List<PeakElement> ofWorstFrame = List.of();
  private double peak = Double.NEGATIVE_INFINITY;

  NodalPeak(
      CalculixOutput output,
      RunDeck deck,
      IntPredicate hasYielded,
      BiConsumer<Code, String> warn,
      Series next) {
    super(next);
    this.output = output;
    this.deck = deck;
    this.hasYielded = hasYielded;
    this.warn = warn;
  }

  @Override
  void take(List<Place> places, List<OutputValue[]> rows) {
    pass(places, rows);
    double severity = Double.NEGATIVE_INFINITY;
    for (OutputValue[] row : rows) {
      Arrays.setAll(components, i -> row[i].value());
      severity = Math.max(severity, severity(components));
    }
    chosen.add(places.get(0).id());
    if (ofFrame.size() < CANDIDATES || severity > ofFrame.element().severity()) {
      ofFrame.add(new PeakElement(places.get(0).id(), severity, rows));
    }
    if (ofFrame.size() > CANDIDATES) {
      ofFrame.remove();
    }
  }

  private double severity(double[] values) {
    return output.overPlaces().severity(output.component().of(values, output.quantity().layout));
  }

  @Override
  public void restart() {
    super.restart();
    ofWorstFrame = List.of();
    peak = Double.NEGATIVE_INFINITY;
  }

  @Override
  public void end() {
    closeFrame();
    compare();
    next.end();
  }

  @Override
  protected void closeFrame() {
    super.closeFrame();
    double highest = ofFrame.stream().mapToDouble(PeakElement::severity).max().orElse(peak);
    if (highest > peak) {
      peak = highest;
      ofWorstFrame = List.copyOf(ofFrame);
    }
    ofFrame.clear();
  }

  private void compare() {
    double nodal = nodalValues().stream().mapToDouble(this::severity).max().orElse(peak);
    double largest =
        ofWorstFrame.stream()
            .flatMap(element -> element.points().stream().flatMap(Arrays::stream))
            .mapToDouble(value -> Math.abs(value.value()))
            .max()
            .orElse(0);
    if (nodal - peak > Math.max((1 - LEAST_SHARE) * Math.abs(nodal), NEGLIGIBLE * largest)) {
      double sign = output.overPlaces() == Reduction.MIN ? -1 : 1;
      warn.accept(
          Code.PEAK_INSIDE_ELEMENT,
          "has a peak %s of %s at the integration points, which lie inside the elements, and of %s at the nodes. For the nodes, add the two lines '*EL FILE' and '%s' to the step, and from: frd. If the points are meant, add surface: points."
              .formatted(
                  output.quantity().keyword(),
                  Numbers.quantity(sign * peak),
                  Numbers.quantity(sign * nodal),
                  output.quantity().label));
    }
  }

  /** At the corners that only candidates touch; any other has a lower element in its mean. */
  private List<double[]> nodalValues() {
    Map<Integer, List<double[]>> atNodes = new HashMap<>();
    Map<String, List<double[]>> weightsOfType = new HashMap<>();
    IdSet used = new IdSet();
    for (PeakElement candidate : ofWorstFrame) {
      Mesh.Element element = deck.mesh().element(candidate.id());
      ElementFamily family = element.family();
      // Extrapolation overshoots the stress where a material yields.
      if ((family != ElementFamily.SOLID && family != ElementFamily.PLANE)
          || (output.quantity() == Quantity.STRESS && hasYielded.test(candidate.id()))) {
        continue;
      }
      used.add(candidate.id());
      List<double[]> weights =
          weightsOfType.computeIfAbsent(
              element.type(), type -> Extrapolation.toCorners(type, candidate.points().size()));
      int corners = family == ElementFamily.PLANE ? weights.size() / 2 : weights.size();
      for (int i = 0;
          i < weights.size() && weights.get(i).length <= candidate.points().size();
          i++) {
        atNodes
            .computeIfAbsent(element.nodes().get(i % corners), node -> new ArrayList<>())
            .add(Extrapolation.apply(weights.get(i), candidate.points(), 0));
      }
    }
    if (!atNodes.isEmpty()) {
      chosen.stream()
          .filter(id -> !used.contains(id))
          .forEach(id -> deck.mesh().element(id).nodes().forEach(atNodes::remove));
    }
    return atNodes.values().stream().map(NodalPeak::mean).toList();
  }

  private static double[] mean(List<double[]> tensors) {
    double[] mean = new double[tensors.get(0).length];
    Arrays.setAll(mean, c -> tensors.stream().mapToDouble(each -> each[c]).sum() / tensors.size());
    return mean;
  }
}
