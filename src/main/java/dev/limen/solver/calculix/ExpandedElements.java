package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.SurfacePoints.SurfacePoint;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes places in the deck's own elements of the expanded nodes of a .frd file, for a stress or the
 * like. Such a place has the negative of its element's number, since solids keep their nodes. Its
 * point is the node of the file beside it.
 */
final class ExpandedElements extends NodeStage {
  private final CalculixOutput output;
  private final ExpandedMesh expanded;
  private final Members members;
  private final SurfaceValues surfaces;
  private final Place.Locator locator;
  private final IdSet corners = new IdSet();

  ExpandedElements(
      CalculixOutput output,
      RunDeck deck,
      ExpandedMesh expanded,
      Members members,
      SurfaceValues surfaces,
      Series next) {
    super(next);
    this.output = output;
    this.expanded = expanded;
    this.members = members;
    this.surfaces = surfaces;
    locator = deck::locateElement;
    elements().flatMap(expanded::corners).forEach(corners::add);
  }

  private IntStream elements() {
    return members.elements().filter(expanded::has);
  }

  @Override
  public void add(Place place, OutputValue... values) {
    if (corners.contains(place.id())) {
      hold(place.id(), values);
    }
    if (!expanded.isNew(place.id()) || members.names(place.id())) {
      next.add(place, values);
    }
  }

  @Override
  void release() {
    IdSet done = new IdSet();
    for (int element : elements().toArray()) {
      int[] nodes = expanded.corners(element).toArray();
      if (Arrays.stream(nodes).allMatch(held::has)) {
        release(element, Arrays.stream(nodes).mapToObj(held::get).toList(), done);
      } else if (members.isComplete()) {
        throw Members.lost(output, "element " + element);
      }
    }
  }

  /** Neighbours share their nodes, whose values count once. */
  private void release(int element, List<OutputValue[]> samples, IdSet done) {
    SurfacePoints surface = surfaces.pointsOf(element, samples.size());
    List<OutputValue[]> kept = surfaces.withoutSwelling(element, surface, samples);
    List<Integer> taken = new ArrayList<>();
    for (SurfacePoint point : surface.all()) {
      if (surface.isAtCorner(point)
          || (members.isByNode() && point.node() < expanded.nodes(element))) {
        int node = expanded.node(element, point.layer(), point.node());
        if (!done.contains(node) && members.hasNode(expanded.deckNode(node))) {
          taken.add(node);
          next.add(new Place(-element, node, locator), surfaces.at(element, point, kept));
        }
      }
    }
    taken.forEach(done::add);
  }
}
