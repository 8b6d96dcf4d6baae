package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import dev.limen.diagnostic.Code;
import dev.limen.io.Numbers;
import dev.limen.model.OutputValue;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.SeriesOperator;
import dev.limen.solver.series.Stage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Catches a node or element number on a mesh that differs between runs. A number that keeps its
 * place, or its place within the model's extent as a mesher's corner points do, is sound. Safe
 * across threads.
 */
final class NumberedPlaces {
  /** How far a place may move, as a share of the model's extent along each axis. */
  private static final double TOLERANCE = 0.005;

  private record Sighting(long topology, double[] position, double[] shares) {}

  private final Map<String, Sighting> first = new ConcurrentHashMap<>();
  private final RunDeck template;
  private @Nullable Boolean meshMayChange;

  NumberedPlaces(RunDeck template) {
    this.template = template;
  }

  /** Whether an output gives numbers, itself or in a set that is typed beside a generated mesh. */
  synchronized boolean concerns(CalculixOutput output) {
    if (output.where().ids().isEmpty()) {
      return template.cards().hasGeneratedFiles()
          && output.position() == ResultPosition.NODE
          && template.mesh().sets().nodesOf(output.where().set()).isPresent();
    }
    if (meshMayChange == null) {
      meshMayChange = template.cards().hasGeneratedFiles() || hasDirectives();
    }
    return meshMayChange;
  }

  private boolean hasDirectives() {
    var finder =
        new CardWalker.CardListener() {
          private boolean found;

          @Override
          public boolean begin(Card card, Span span) {
            found |= card.text().contains("<#");
            return !found;
          }

          @Override
          public void data(DataLine line) {
            found |=
                line.verbatim().contains("<#")
                    || (line.card().keyword().equals("ELEMENT") && line.verbatim().contains("${"));
          }
        };
    return template.walk(finder).found;
  }

  /** The operator that compares the numbered places of one run with those of the first. */
  SeriesOperator check(CalculixOutput output, RunDeck deck, BiConsumer<Code, String> warn) {
    return series ->
        new Stage(series) {
          private final IdSet checked = new IdSet();

          @Override
          public void add(Place place, OutputValue... values) {
            if (checked.add(place.id())) {
              place
                  .position()
                  .ifPresent(at -> compare(output.describeSite(place.id()), at, deck.mesh(), warn));
            }
            next.add(place, values);
          }
        };
  }

  private void compare(String name, double[] position, Mesh mesh, BiConsumer<Code, String> warn) {
    double[] shares = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      DoubleSummaryStatistics extent = mesh.extent(axis);
      double size = extent.getMax() - extent.getMin();
      shares[axis] = size > 0 ? (position[axis] - extent.getMin()) / size : 0;
    }
    Sighting earlier =
        first.computeIfAbsent(name, unused -> new Sighting(mesh.topology(), position, shares));
    if (earlier.topology() != mesh.topology()
        && !Arrays.equals(earlier.position(), position)
        && IntStream.range(0, 3)
            .anyMatch(i -> Math.abs(shares[i] - earlier.shares()[i]) > TOLERANCE)) {
      warn.accept(
          Code.NUMBER_ON_CHANGING_MESH,
          "is read by number, but the mesh differs between runs: %s lies at %s in one run and at %s in another. Have the mesher write a set for the place, and choose that set."
              .formatted(name, describe(earlier.position()), describe(position)));
    }
  }

  private static String describe(double[] position) {
    return Arrays.stream(position).mapToObj(Numbers::quantity).collect(Collectors.joining(", "));
  }
}
