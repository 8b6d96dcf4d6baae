package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.solver.Reduction;
import dev.limen.solver.calculix.Mesh.Element;
import dev.limen.solver.series.Frames;
import dev.limen.solver.series.Places;
import dev.limen.solver.series.SeriesOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operators of an output that is read at a point or along a line. */
final class ProbeOperators {
  private final CalculixOutput output;
  private final RunDeck deck;
  private final Optional<ExpandedMesh> expanded;
  private final SurfaceValues surfaces;
  private final BiConsumer<Code, String> warn;
  private final Stations stations;

  ProbeOperators(
      CalculixOutput output,
      RunDeck deck,
      Optional<ExpandedMesh> expanded,
      SurfaceValues surfaces,
      BiConsumer<Code, String> warn) {
    this.output = output;
    this.deck = deck;
    // DeckNodes has joined those of a nodal quantity.
    this.expanded = expanded.filter(unused -> !output.quantity().isNodal());
    this.surfaces = surfaces;
    this.warn = warn;
    stations = new Stations(output, deck);
    if (output.probe().isLinearised()) {
      stations.checkSpan(warn);
    }
    if (output.file() == ResultFile.FRD && !output.quantity().isNodal()) {
      stations.checkMeans(warn);
    }
  }

  IntStream elements() {
    return stations.elements().mapToInt(Element::id);
  }

  /** Keeps the rows that the values are made of, so that checks see no others. */
  SeriesOperator sources() {
    boolean averages = output.position() == ResultPosition.POINT && !output.probe().isLinearised();
    return rowsOf(
        stations
            .elements()
            .flatMap(it -> averages && !it.family().bends() ? patch(it) : Stream.of(it)));
  }

  private Stream<Element> patch(Element element) {
    return element.nodes().stream().flatMap(node -> stations.alike(element, node));
  }

  private SeriesOperator rowsOf(Stream<Element> elements) {
    IdSet ids = IdSet.of(elements.distinct().flatMapToInt(this::rowsOf));
    return Places.where(place -> ids.contains(place.id()));
  }

  private IntStream rowsOf(Element element) {
    IntStream id = IntStream.of(element.id());
    return output.position() == ResultPosition.POINT
        ? id
        : expanded
            .filter(it -> it.has(element.id()))
            .map(it -> it.allNodes(element.id()))
            .orElseGet(() -> deck.mesh().nodesOf(id));
  }

  /** From those rows to the places of the output. */
  List<SeriesOperator> values(LocalAxes axes) {
    Probe probe = output.probe();

    boolean[] seen = new boolean[2];
    return List.of(
        Places.where(
            place -> {
              seen[axes.isLocal(place.id()) ? 1 : 0] = true;
              if (seen[1] && (seen[0] || probe.isLinearised())) {
                throw output.unmatched(
                    "values in local axes cannot be linearised, nor interpolated with global ones. Write GLOBAL=YES on the card that asks for them.");
              }
              return true;
            }),
        next -> new ProbeValues(output, stations, expanded, surfaces, next),
        next -> probe.isLinearised() ? new Linearisation(probe, stations.all(), next) : next);
  }

  /** Leaves each point of a shell its worse face, unless the reduction finds that one itself. */
  SeriesOperator worseFace() {
    Reduction over = output.overPlaces();
    Reduction worse = Probe.worse(output.component(), over.isExtreme() ? over : Reduction.NONE);
    boolean faces = output.isOnSurface() && stations.elements().anyMatch(it -> it.family().bends());
    if (faces && worse == Reduction.NONE && over != worse && output.surface() == Surface.OUTER) {
      throw output.unmatched(
          "a mean or a sum of both faces of a shell would lose the bending. Add surface: top or bottom, or surface: middle for the membrane part.");
    }
    boolean chooses = faces && worse.isExtreme() && over != worse && over != Reduction.MAX_ABS;
    return chooses ? ElementStage.worst(output, stations.all().size(), worse) : next -> next;
  }

  /** Has the elements there checked as those at a peak would be, in the same frames. */
  SeriesOperator checks(List<SeriesOperator> frames, IntPredicate hasYielded) {
    boolean shells =
        expanded.isPresent() && stations.elements().anyMatch(it -> it.family().bends());
    // The loads fix a membrane stress, however coarse the mesh.
    boolean coarse =
        output.probe().linearise() != Probe.Linearise.MEMBRANE
            && stations.elements().anyMatch(stations::mayReadLow);
    if (!output.isOnSurface() || !(shells || coarse)) {
      return next -> next;
    }
    CalculixOutput peak = output.asPeakAnywhere();
    List<SeriesOperator> branch = new ArrayList<>();
    branch.add(rowsOf(shells ? stations.elements() : stations.elements().flatMap(this::patch)));
    expanded.ifPresent(
        solids ->
            branch.add(
                next ->
                    new ExpandedElements(
                        peak, deck, solids, new Members(peak, deck), surfaces, next)));
    branch.add(Frames.notEmpty());
    branch.addAll(frames);
    branch.add(
        next ->
            shells
                ? new Borders(peak, deck, expanded, warn, next)
                : new SteepPeak(peak, deck, hasYielded, warn, next));
    return Places.branch(branch);
  }
}
