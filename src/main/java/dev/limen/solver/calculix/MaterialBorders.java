package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Passes a series from a .frd file on unchanged, and warns if it rests on a node between two
 * materials. CalculiX writes the mean of both sides there.
 */
final class MaterialBorders extends Stage {
  /** An error below this factor is let pass. */
  private static final double TOLERANCE = 1.1;

  private final CalculixOutput output;
  private final RunDeck deck;
  private final BiConsumer<Code, String> warn;

  /** At each node of a border, by how much the stiffer side may lie above the mean. */
  private final Map<Integer, Double> factors = new HashMap<>();

  private double largest;
  private double largestPossible;
  private int suspect;

  MaterialBorders(CalculixOutput output, RunDeck deck, BiConsumer<Code, String> warn, Series next) {
    super(next);
    this.output = output;
    this.deck = deck;
    this.warn = warn;
    Mesh mesh = deck.mesh();
    IdMap firstElement = new IdMap();
    mesh.elements()
        .filter(
            element ->
                mesh.family(element.id()) != ElementFamily.TRUSS && modulus(element.id()) > 0)
        .forEach(
            element -> element.nodes().forEach(node -> meet(node, element.id(), firstElement)));
  }

  static boolean concerns(CalculixOutput output, RunDeck deck) {
    return output.file() == ResultFile.FRD
        && output.quantity().isOnSurface()
        && factor(deck.stiffnessContrast()) > TOLERANCE;
  }

  private static double factor(double contrast) {
    return 2 * Math.max(1, contrast) / (1 + contrast);
  }

  private double modulus(int element) {
    return deck.section(element).modulus();
  }

  private void meet(int node, int element, IdMap firstElement) {
    int first = firstElement.get(node);
    if (first == IdMap.ABSENT) {
      firstElement.put(node, element);
    } else if (deck.mesh().family(first) == deck.mesh().family(element)
        && modulus(first) != modulus(element)) {
      factors.merge(node, factor(modulus(first) / modulus(element)), Math::max);
    }
  }

  @Override
  public void add(Place place, OutputValue... values) {
    double size = Math.abs(output.component().of(values, output.quantity().layout).value());
    largest = Math.max(largest, size);
    for (int node :
        place.id() > 0 ? List.of(place.id()) : deck.mesh().element(-place.id()).nodes()) {
      double possible = size * factors.getOrDefault(node, 1.0);
      if (possible > largestPossible) {
        largestPossible = possible;
        suspect = node;
      }
    }
    next.add(place, values);
  }

  @Override
  public void restart() {
    largest = 0;
    largestPossible = 0;
    next.restart();
  }

  @Override
  public void end() {
    if (largestPossible > TOLERANCE * largest) {
      warn.accept(
          Code.MEAN_OF_MATERIALS,
          "has at node %s the mean %s of two materials, so that of one of them can be much higher. Print %s with *EL PRINT, and remove 'from'."
              .formatted(suspect, output.quantity().keyword(), output.quantity().label));
    }
    next.end();
  }
}
