package dev.limen.solver.calculix;

import dev.limen.solver.MeshView;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outer faces and the lines of a mesh, with the values of an output. */
final class ColouredMesh implements MeshView {
  /** As {@link CalculixOutput#describeSite} writes it. */
  private static final Pattern SITE = Pattern.compile("(node|element) (\\d+)");

  private static final int MOST_NAMED = 6;

  private final Mesh mesh;
  private final @Nullable CalculixOutput output;
  private final SiteValues values;
  private final Map<String, List<int[]>> outlines = new HashMap<>();

  /** Sorted. A face between two solids is here twice. */
  private final long[] facesOfSolids;

  ColouredMesh(Mesh mesh, @Nullable CalculixOutput output, SiteValues values) {
    this.mesh = mesh;
    this.output = output;
    this.values = values;
    facesOfSolids =
        mesh.elements()
            .filter(element -> element.family() == ElementFamily.SOLID)
            .flatMapToLong(
                element -> outlines(element).stream().mapToLong(face -> key(element, face)))
            .toArray();
    Arrays.sort(facesOfSolids);
  }

  /** For each face or line of this type of element, the indices of its nodes in order. */
  private List<int[]> outlines(Mesh.Element element) {
    int count = element.nodes().size();
    return outlines.computeIfAbsent(
        element.type() + count,
        type -> {
          List<Integer> all = IntStream.range(0, count).boxed().toList();
          if (isLine(element)) {
            return count < 2 ? List.of() : List.of(IntStream.range(0, count).toArray());
          }
          Shape shape = Shape.of(element);
          boolean curved = count > shape.cornerCount();
          Stream<List<Integer>> faces =
              element.family() == ElementFamily.SOLID
                  ? IntStream.rangeClosed(1, 6).mapToObj(number -> shape.face(number, all))
                  : Stream.of(all);
          // A face lists its corners first, and then the middles of its edges.
          return faces
              .filter(face -> !face.isEmpty())
              .map(
                  face ->
                      IntStream.range(0, face.size())
                          .map(i -> face.get(curved ? i / 2 + i % 2 * face.size() / 2 : i))
                          .toArray())
              .toList();
        });
  }

  private static boolean isLine(Mesh.Element element) {
    return !Set.of(ElementFamily.SOLID, ElementFamily.SHELL, ElementFamily.PLANE)
        .contains(element.family());
  }

  /** Equal for the same nodes in any order. */
  private static long key(Mesh.Element element, int[] face) {
    long sum = 0;
    for (int index : face) {
      sum += new SplittableRandom(element.nodes().get(index)).nextLong();
    }
    return sum;
  }

  private boolean isInner(long key) {
    int at = Arrays.binarySearch(facesOfSolids, key);
    return (at > 0 && facesOfSolids[at - 1] == key)
        || (at + 1 < facesOfSolids.length && facesOfSolids[at + 1] == key);
  }

  @Override
  public void trace(Consumer<double[][]> lines, Consumer<double[][]> faces) {
    for (Mesh.Element element : mesh.elements(family -> true)) {
      for (int[] outline : outlines(element)) {
        if ((element.family() != ElementFamily.SOLID || !isInner(key(element, outline)))
            && mesh.isPlaced(element)) {
          double[][] points = new double[outline.length][];
          Arrays.setAll(points, i -> point(element, element.nodes().get(outline[i])));
          (isLine(element) ? lines : faces).accept(points);
        }
      }
    }
  }

  private double[] point(Mesh.Element element, int node) {
    double[] point = Arrays.copyOf(mesh.node(node), 4);
    double own = values.at(SiteValues.site(element.id(), true));
    point[3] = Double.isNaN(own) ? values.at(SiteValues.site(node, false)) : own;
    return point;
  }

  @Override
  public DoubleSummaryStatistics values() {
    return values.all();
  }

  @Override
  public boolean isLowSevere() {
    DoubleSummaryStatistics all = values.all();
    return values.severity(all.getMin()) > values.severity(all.getMax());
  }

  @Override
  public List<NamedPoint> ownPlaces() {
    if (output == null) {
      return List.of();
    }
    Probe probe = output.probe();
    if (probe.isGiven()) {
      return IntStream.range(0, probe.points().size())
          .mapToObj(
              end ->
                  new NamedPoint(
                      !probe.isLine()
                          ? "the given point"
                          : end == 0 ? "the start of the line" : "the end of the line",
                      probe.at(end).toArray()))
          .toList();
    }
    CalculixOutput.MeshSelection where = output.where();
    if (SiteValues.hasPlaces(output)) {
      return values.worst().flatMap(site -> site(site / 2, site % 2 == 1)).stream().toList();
    }
    if (!where.ids().isEmpty()) {
      return where.ids().stream()
          .limit(MOST_NAMED)
          .flatMap(id -> site(id, where.nodes().isEmpty()).stream())
          .toList();
    }
    IntStream nodes =
        output.position().isInElement()
            ? mesh.nodesOf(mesh.elementIdsOf(where.set()))
            : mesh.nodesOf(where.set());
    var set = new Mesh.Element(0, "", ElementFamily.OTHER, nodes.boxed().toList());
    return mesh.isPlaced(set)
        ? List.of(new NamedPoint("the centre of set " + where.set(), mesh.centre(set)))
        : List.of();
  }

  @Override
  public Optional<NamedPoint> locate(String hotSpot) {
    Matcher site = SITE.matcher(hotSpot);
    return site.lookingAt()
        ? site(Integer.parseInt(site.group(2)), site.group(1).equals("element"))
        : Optional.empty();
  }

  private Optional<NamedPoint> site(int id, boolean isElement) {
    return isElement
        ? Optional.of(mesh.element(id))
            .filter(mesh::isPlaced)
            .map(element -> new NamedPoint("element " + id, mesh.centre(element)))
        : mesh.position(id).map(position -> new NamedPoint("node " + id, position));
  }
}
