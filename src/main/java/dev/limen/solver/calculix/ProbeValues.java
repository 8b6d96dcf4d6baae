package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.CalculixOutput.FrameSelection;
import dev.limen.solver.calculix.ElementSearch.Site;
import dev.limen.solver.calculix.Mesh.Element;
import dev.limen.solver.calculix.Stations.Station;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import dev.limen.solver.series.WeightedSum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the values at some {@link Stations} of the rows of nodes or integration points. */
final class ProbeValues extends Stage {
  /** A node without a result may have this weight, as beside a point on a printed face. */
  private static final double NEGLIGIBLE = 1e-3;

  private final CalculixOutput output;
  private final Stations stations;
  private final Optional<ExpandedMesh> expanded;
  private final SurfaceValues surfaces;
  private final Map<Integer, List<OutputValue[]>> rows = new HashMap<>();
  private final Map<String, List<double[]>> toCorners = new HashMap<>();

  /** In this frame, by element and node. */
  private final Map<List<Integer>, List<OutputValue[]>> atCorners = new HashMap<>();

  private boolean open;
  private boolean answered;

  /** An element for which the latest frame has no values, or 0. */
  private int lacking;

  /**
   * @param expanded present if the rows are those of its nodes
   */
  ProbeValues(
      CalculixOutput output,
      Stations stations,
      Optional<ExpandedMesh> expanded,
      SurfaceValues surfaces,
      Series next) {
    super(next);
    this.output = output;
    this.stations = stations;
    this.expanded = expanded;
    this.surfaces = surfaces;
  }

  @Override
  public boolean begin(Frame frame) {
    open = super.begin(frame);
    return open;
  }

  @Override
  public void add(Place place, OutputValue... values) {
    rows.computeIfAbsent(place.id(), id -> new ArrayList<>()).add(values);
  }

  @Override
  protected void closeFrame() {
    if (!open) {
      return;
    }
    List<List<OutputValue[]>> values = stations.all().stream().map(this::at).toList();
    int empty = values.indexOf(List.of());
    lacking = empty < 0 ? 0 : stations.all().get(empty).sites().get(0).element().id();
    answered |= empty < 0;
    for (int i = 0; empty < 0 && i < values.size(); i++) {
      int percent = (int) Math.round(100 * stations.all().get(i).share());
      for (int level = 0; level < values.get(i).size(); level++) {
        next.add(
            new Place(percent, i + level * values.size(), Place.Locator.NOWHERE),
            values.get(i).get(level));
      }
    }
    rows.clear();
    atCorners.clear();
    open = false;
  }

  @Override
  public void end() {
    closeFrame();
    if (lacking > 0 && (!answered || output.when().step() == FrameSelection.LAST_STEP)) {
      throw output.unmatched(
          "the .%s file has no %s for element %s, in which the output lies. %s"
              .formatted(
                  output.file().extension(),
                  output.quantity().keyword(),
                  lacking,
                  output.file() == ResultFile.FRD
                      ? "Take NSET off the file card."
                      : "Print a set that has this element, or all of its nodes. "
                          + output.quantity().request(output.file(), "name")));
    }
    next.end();
  }

  /** One row, or one for each chosen surface of a shell; none if the frame lacks them. */
  private List<OutputValue[]> at(Station station) {
    List<List<OutputValue[]>> ofSites =
        station.sites().stream().map(this::at).filter(it -> !it.isEmpty()).toList();
    return IntStream.range(0, ofSites.stream().mapToInt(List::size).min().orElse(0))
        .mapToObj(level -> WeightedSum.mean(ofSites.stream().map(it -> it.get(level)).toList()))
        .toList();
  }

  private List<OutputValue[]> at(Site site) {
    Element element = site.element();
    boolean ofPoints = output.position() == ResultPosition.POINT;
    if (element.family() == ElementFamily.SHELL && (ofPoints || expanded.isPresent())) {
      return inShell(site);
    }
    double[] weights = ofPoints ? site.cornerWeights() : site.weights();
    var sum = new WeightedSum();
    for (int i = 0; i < weights.length; i++) {
      int node = site.cell().ids().get(i);
      List<OutputValue[]> found =
          ofPoints
              ? atCorners.computeIfAbsent(
                  List.of(element.id(), node), it -> extrapolated(element, node))
              : rowsOf(
                  expanded
                      .filter(it -> it.has(element.id()))
                      .map(it -> it.allNodes(element.id()).filter(n -> it.deckNode(n) == node))
                      .orElse(IntStream.of(node)));
      if (!found.isEmpty()) {
        sum.add(weights[i], WeightedSum.mean(found));
      } else if (Math.abs(weights[i]) > NEGLIGIBLE) {
        return List.of();
      }
    }
    return List.<OutputValue[]>of(sum.values());
  }

  private List<OutputValue[]> rowsOf(IntStream ids) {
    return ids.boxed().flatMap(id -> rows.getOrDefault(id, List.of()).stream()).toList();
  }

  /**
   * What the elements at a corner give it. Their mean is the better value at a point, but an
   * element's own field is what balances the loads, and so is what is integrated.
   */
  private List<OutputValue[]> extrapolated(Element element, int node) {
    if (!rows.containsKey(element.id())) {
      return List.of();
    }
    List<OutputValue[]> values = new ArrayList<>();
    Stream<Element> others =
        output.probe().isLinearised() ? Stream.of(element) : stations.alike(element, node);
    for (Element other : others.filter(it -> rows.containsKey(it.id())).toList()) {
      List<OutputValue[]> points = rowsOf(IntStream.of(other.id()));
      List<double[]> corners =
          toCorners.computeIfAbsent(other.type(), it -> Extrapolation.toCorners(it, points.size()));
      // The solid of a plane element has each corner twice.
      for (int i = other.nodes().indexOf(node);
          i < corners.size();
          i += Shape.of(other).cornerCount()) {
        var sum = new WeightedSum();
        for (int k = 0; k < corners.get(i).length; k++) {
          sum.add(corners.get(i)[k], points.get(k));
        }
        values.add(sum.values());
      }
    }
    return values;
  }

  private List<OutputValue[]> inShell(Site site) {
    int id = site.element().id();
    int[] sources = expanded.map(it -> it.corners(id)).orElse(IntStream.of(id)).toArray();
    if (!IntStream.of(sources).allMatch(rows::containsKey)) {
      return List.of();
    }
    List<OutputValue[]> samples = rowsOf(IntStream.of(sources));
    SurfacePoints surface = surfaces.pointsOf(id, samples.size());
    var corners = surface.all().stream().filter(surface::isAtCorner).toList();
    double[] weights = site.cornerWeights();
    List<OutputValue[]> levels = new ArrayList<>();
    for (int first = 0; first < corners.size(); first += weights.length) {
      var sum = new WeightedSum();
      for (int i = 0; i < weights.length; i++) {
        sum.add(weights[i], surfaces.at(id, corners.get(first + i), samples));
      }
      levels.add(sum.values());
    }
    return levels;
  }
}
