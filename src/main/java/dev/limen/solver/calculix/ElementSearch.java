package dev.limen.solver.calculix;

import dev.limen.io.Numbers;
import dev.limen.solver.calculix.Mesh.Element;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Finds the elements at the points of one output's {@link Probe}, in the mesh as written. */
final class ElementSearch {
  /** Within this share of its least width, an element holds a point as well as its neighbour. */
  private static final double TIE = 1e-4;

  /** Rounded coordinates may miss an element by this share of its least width. */
  private static final double ROUNDING = 0.01;

  /** A quadratic edge can bulge out of the box of its nodes by an eighth of that. */
  private static final double PADDED = 1.3;

  private final CalculixOutput output;
  private final Mesh mesh;
  private final Predicate<Element> chosen;
  private final List<Cell> near;
  private final Map<Integer, List<Element>> atNodes = new HashMap<>();

  /** An element, with its nodes in the order of its shape, and a box around it. */
  record Cell(
      Element element, List<Integer> ids, List<Vector3D> nodes, Vector3D mid, Vector3D half) {
    Shape shape() {
      return Shape.of(element);
    }

    private double leastDistance(Vector3D point) {
      Vector3D off = point.subtract(mid);
      return new Vector3D(
              Math.max(0, Math.abs(off.getX()) - half.getX()),
              Math.max(0, Math.abs(off.getY()) - half.getY()),
              Math.max(0, Math.abs(off.getZ()) - half.getZ()))
          .getNorm();
    }
  }

  /** The point of an element that is nearest to the one that was sought. */
  record Site(Cell cell, double[] natural, double distance, double width) {
    Element element() {
      return cell.element();
    }

    /** The shape functions of its nodes. */
    double[] weights() {
      return cell.shape().at(natural, cell.nodes()).values();
    }

    double[] cornerWeights() {
      return cell.shape().at(natural, cell.nodes().subList(0, cell.shape().cornerCount())).values();
    }
  }

  ElementSearch(CalculixOutput output, Mesh mesh) {
    this.output = output;
    this.mesh = mesh;
    chosen = members(output.where().set());
    near = cells().filter(this::isNear).toList();
    near.forEach(cell -> cell.ids().forEach(node -> atNodes.put(node, new ArrayList<>())));
    for (Element element : mesh.elements(ElementSearch::hasMaterial)) {
      element.nodes().stream()
          .flatMap(node -> Stream.ofNullable(atNodes.get(node)))
          .forEach(list -> list.add(element));
    }
  }

  private static boolean hasMaterial(ElementFamily family) {
    return family != ElementFamily.OTHER && family != ElementFamily.USER_BEAM;
  }

  private Predicate<Element> members(String set) {
    Optional<IdSet> elements = mesh.sets().elementsOf(set);
    if (set.isEmpty() || elements.isPresent()) {
      return element -> elements.map(ids -> ids.contains(element.id())).orElse(true);
    }
    String unknown = "the deck has no set %s. Choose an element set, or remove 'set'.";
    IdSet nodes =
        mesh.sets().nodesOf(set).orElseThrow(() -> output.unmatched(unknown.formatted(set)));
    return element -> element.nodes().stream().allMatch(nodes::contains);
  }

  private Stream<Cell> cells() {
    return mesh.elements()
        .filter(it -> hasMaterial(it.family()) && chosen.test(it) && mesh.isPlaced(it))
        .map(this::cell);
  }

  private Cell cell(Element element) {
    List<Integer> ids = element.nodes();
    if (element.family().isLine() && ids.size() == 3) {
      ids = List.of(ids.get(0), ids.get(2), ids.get(1));
    }
    List<Vector3D> nodes = ids.stream().map(mesh::writtenPoint).toList();
    double[] low = nodes.get(0).toArray();
    double[] high = low.clone();
    for (Vector3D node : nodes) {
      double[] at = node.toArray();
      for (int axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], at[axis]);
        high[axis] = Math.max(high[axis], at[axis]);
      }
    }
    Vector3D half = new Vector3D(high).subtract(new Vector3D(low)).scalarMultiply(0.5);
    return new Cell(element, ids, nodes, half.add(new Vector3D(low)), half.scalarMultiply(PADDED));
  }

  /** A line counts with half its length beyond each end. */
  private boolean isNear(Cell cell) {
    Probe probe = output.probe();
    double along = cell.mid().subtract(probe.at(0)).dotProduct(probe.chord());
    double share = probe.isLine() ? along / probe.chord().getNormSq() : 0;
    Vector3D foot = probe.at(Math.max(-0.5, Math.min(1.5, share)));
    return foot.distance(cell.mid()) <= cell.half().getNorm();
  }

  /** The elements, of any set, at a node of one that was found. */
  List<Element> around(int node) {
    return atNodes.getOrDefault(node, List.of());
  }

  boolean isChosen(Element element) {
    return chosen.test(element);
  }

  boolean isInside(Vector3D point) {
    return nearest(point).stream().anyMatch(it -> it.distance() <= TIE * it.width());
  }

  /** Several where the point lies between elements. It is refused if it lies in none. */
  List<Site> sitesAt(Vector3D point) {
    List<Site> sites = nearest(point);
    if (sites.stream().anyMatch(this::reaches)) {
      return sites;
    }
    String set = output.where().set();
    Site site =
        nearest(cells(), point).stream()
            .findFirst()
            .orElseThrow(
                () ->
                    output.unmatched(
                        "%s has no whole element to interpolate in. Choose an element set, or a 'node'."
                            .formatted(set.isEmpty() ? "the deck" : "the set " + set)));
    Cell cell = site.cell();
    throw output.unmatched(
        "%s %s lies outside %s. The nearest element is %s, at a distance of %s, at %s. %s"
            .formatted(
                output.probe().isLine() ? "the line's point" : "the point",
                describe(point),
                set.isEmpty() ? "the material" : "the set " + set,
                site.element().id(),
                Numbers.quantity(site.distance()),
                describe(cell.shape().at(site.natural(), cell.nodes()).position()),
                site.element().family().bends()
                    ? "Give a point in the surface or on the line of its nodes, and choose a face with 'surface'."
                    : "Give coordinates of the undeformed model that lie in the material in every run."));
  }

  private boolean reaches(Site site) {
    double beyond = site.distance() - ROUNDING * site.width();
    return beyond <= 0 || beyond <= Facets.gap(site.element(), this::around, mesh);
  }

  private List<Site> nearest(Vector3D point) {
    return nearest(
        near.stream().filter(it -> it.mid().distance(point) <= it.half().getNorm()), point);
  }

  private static List<Site> nearest(Stream<Cell> cells, Vector3D point) {
    List<Site> sites = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    for (Cell cell :
        cells.sorted(Comparator.comparingDouble(it -> it.leastDistance(point))).toList()) {
      if (cell.leastDistance(point) <= least + TIE * cell.half().getNorm()) {
        double[] natural = cell.shape().nearest(point, cell.nodes());
        Shape.Sample found = cell.shape().at(natural, cell.nodes());
        double width = found.tangents().stream().mapToDouble(Vector3D::getNorm).min().orElse(0);
        sites.add(new Site(cell, natural, found.position().distance(point), width));
        least = Math.min(least, found.position().distance(point));
      }
    }
    double best = least;
    return sites.stream().filter(it -> it.distance() <= best + TIE * it.width()).toList();
  }

  static String describe(Vector3D point) {
    return Stream.of(point.getX(), point.getY(), point.getZ())
        .map(Numbers::quantity)
        .toList()
        .toString();
  }
}
