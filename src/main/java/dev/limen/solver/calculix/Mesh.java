package dev.limen.solver.calculix;

import dev.limen.deck.FileSearch;
import dev.limen.solver.PrintedNumber;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * A deck's elements, sets and nodes, in a few bytes each. The coordinates are read only when one is
 * asked for.
 */
final class Mesh {
  /** CalculiX joins elements by a rigid knot where they meet at over 20 degrees. */
  static final double SMOOTH = Math.cos(Math.toRadians(20));

  /** The files in which Limen moves nodes. */
  private static final Pattern MOVES = Pattern.compile(".*_limen.(computed-\\d+|modes)");

  private static final int PAGE = 1 << 10;

  private final Path deck;
  private final FileSearch search;
  private final MeshSets sets;

  /** Each element as its number, its type, the count of its nodes, and those. */
  private final IdMap records = new IdMap();

  private final IdMap startOfElement = new IdMap();
  private final IdSet elementIds = new IdSet();
  private final List<String> types = new ArrayList<>();
  private final List<ElementFamily> families = new ArrayList<>();
  private final Map<Card, Integer> typeOfCard = new HashMap<>();
  private int length;
  private int open = IdMap.ABSENT;
  private long topology;
  private @Nullable Coordinates coordinates;

  /** One element; its corners are its first nodes. */
  record Element(int id, String type, ElementFamily family, List<Integer> nodes) {
    /** How many a shell has. */
    int corners() {
      return nodes.size() % 3 == 0 ? 3 : 4;
    }

    /** The corner nodes of a shell, or the two end nodes of a line. */
    List<Integer> ends() {
      return family.isLine()
          ? List.of(nodes.get(0), nodes.get(nodes.size() - 1))
          : nodes.subList(0, corners());
    }
  }

  Mesh(Path deck, FileSearch search) throws IOException {
    this.deck = deck;
    this.search = search;
    sets = MeshSets.read(deck, search, this::connect);
  }

  private void connect(Card card, int element, int node) {
    if (node <= 0) {
      return;
    }
    if (open == IdMap.ABSENT || records.get(open) != element) {
      open = length;
      startOfElement.put(element, open);
      elementIds.add(element);
      records.put(length++, element);
      records.put(length++, typeOfCard.computeIfAbsent(card, this::addType));
      length++;
    }
    records.put(length++, node);
    records.put(open + 2, length - open - 3);
    topology = (topology * 31 + element) * 1_000_003 + node;
  }

  private int addType(Card card) {
    types.add(card.value("TYPE"));
    families.add(ElementFamily.of(card.value("TYPE")));
    return types.size() - 1;
  }

  MeshSets sets() {
    return sets;
  }

  /** Equal for meshes that differ in their coordinates alone. */
  long topology() {
    return topology;
  }

  /** In rising order. */
  IntStream elementIds() {
    return elementIds.stream();
  }

  /** Those of some families, in the order of the deck, to loop over. */
  Iterable<Element> elements(Predicate<ElementFamily> wanted) {
    return () -> elements().filter(element -> wanted.test(element.family())).iterator();
  }

  /** In the order of the deck. */
  Stream<Element> elements() {
    return IntStream.iterate(0, at -> at < length, at -> at + 3 + records.get(at + 2))
        .mapToObj(this::elementAt);
  }

  /** Without a type or nodes if the deck does not spell it out. */
  Element element(int id) {
    int start = startOfElement.get(id);
    return start == IdMap.ABSENT
        ? new Element(id, "", ElementFamily.OTHER, List.of())
        : elementAt(start);
  }

  private Element elementAt(int start) {
    Integer[] nodes = new Integer[records.get(start + 2)];
    Arrays.setAll(nodes, i -> records.get(start + 3 + i));
    int type = records.get(start + 1);
    return new Element(records.get(start), types.get(type), families.get(type), List.of(nodes));
  }

  String type(int element) {
    int start = startOfElement.get(element);
    return start == IdMap.ABSENT ? "" : types.get(records.get(start + 1));
  }

  ElementFamily family(int element) {
    int start = startOfElement.get(element);
    return start == IdMap.ABSENT ? ElementFamily.OTHER : families.get(records.get(start + 1));
  }

  /** Empty if the deck has no such set. */
  List<Element> elementsOf(String set) {
    return sets.elementsOf(set)
        .map(members -> elements().filter(element -> members.contains(element.id())).toList())
        .orElse(List.of());
  }

  /** The nodes that a field of a card names: one by its number, or a node set. */
  IntStream nodesOf(String name) {
    return named(name, sets.nodesOf(name));
  }

  /** The same for elements. */
  IntStream elementIdsOf(String name) {
    return named(name, sets.elementsOf(name));
  }

  private static IntStream named(String name, Optional<IdSet> set) {
    return name.matches("\\d{1,9}")
        ? IntStream.of(Integer.parseInt(name))
        : set.map(IdSet::stream).orElseGet(IntStream::empty);
  }

  /** With repeats. */
  IntStream nodesOf(IntStream elements) {
    return elements.flatMap(id -> element(id).nodes().stream().mapToInt(Integer::intValue));
  }

  boolean hasNode(int id) {
    return coordinates().ids.contains(id);
  }

  /** Empty unless the deck has the node, with plain numbers. */
  Optional<double[]> position(int id) {
    return Optional.of(id)
        .filter(this::hasNode)
        .map(coordinates()::of)
        .filter(point -> !Double.isNaN(point[0] + point[1] + point[2]));
  }

  /** Whether the deck has an element and all its nodes, with plain numbers. */
  boolean isPlaced(Element element) {
    return !element.nodes().isEmpty()
        && element.nodes().stream().allMatch(id -> position(id).isPresent());
  }

  double[] node(int id) {
    return position(id).orElseThrow(() -> new IllegalArgumentException(whyUnplaced(id)));
  }

  Vector3D point(int id) {
    return new Vector3D(node(id));
  }

  /** Where the deck has a node, before any imperfection moves it. */
  Vector3D writtenPoint(int id) {
    return new Vector3D(coordinates().beforeMove.getOrDefault(id, node(id)));
  }

  private String whyUnplaced(int node) {
    String tooLong = coordinates().tooLong.get(node);
    return tooLong == null
        ? "the position of node %s is not in the deck as plain numbers. For a mesh that varies, use ${name.at(x, y)} in its template."
            .formatted(node)
        : "the coordinate %s of node %s has %s characters, of which CalculiX reads only %s. Write the mesh with at most 13 digits."
            .formatted(tooLong, node, tooLong.length(), DataLine.NUMBER_WIDTH);
  }

  /** The least and largest coordinate along an axis. */
  DoubleSummaryStatistics extent(int axis) {
    return coordinates().extents.get(axis);
  }

  /** The longest side of the box around all nodes. */
  double span() {
    return coordinates().extents.stream()
        .mapToDouble(it -> it.getMax() - it.getMin())
        .max()
        .orElse(0);
  }

  private Coordinates coordinates() {
    if (coordinates == null) {
      var read = new Coordinates();
      Uncheck.run(() -> new CardWalker(search, CardWalker.dataOf("NODE", read::add)).walk(deck));
      coordinates = read;
    }
    return coordinates;
  }

  private static final class Coordinates {
    final IdSet ids = new IdSet();
    final List<DoubleSummaryStatistics> extents =
        Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();

    /** By node, a coordinate that is no number once CalculiX has cut it short. */
    final Map<Integer, String> tooLong = new HashMap<>();

    final Map<Integer, double[]> beforeMove = new HashMap<>();
    private final Map<Integer, double[]> pages = new HashMap<>();

    void add(DataLine line) {
      int id = (int) line.number(0);
      if (ids.contains(id) && MOVES.matcher(line.line().file().toString()).matches()) {
        beforeMove.putIfAbsent(id, of(id));
      }
      ids.add(id);
      double[] page = page(id);
      for (int axis = 0; axis < 3; axis++) {
        double coordinate = line.numberOrZero(axis + 1);
        if (Double.isNaN(coordinate) && PrintedNumber.parse(line.text(axis + 1)) != null) {
          tooLong.put(id, line.text(axis + 1));
        }
        page[3 * Math.floorMod(id, PAGE) + axis] = coordinate;
        extents.get(axis).accept(coordinate);
      }
    }

    double[] of(int id) {
      int start = 3 * Math.floorMod(id, PAGE);
      return Arrays.copyOfRange(page(id), start, start + 3);
    }

    private double[] page(int id) {
      return pages.computeIfAbsent(Math.floorDiv(id, PAGE), number -> new double[3 * PAGE]);
    }
  }

  double[] centre(Element element) {
    double[] centre = new double[3];
    for (int id : element.nodes()) {
      double[] point = node(id);
      Arrays.setAll(centre, axis -> centre[axis] + point[axis] / element.nodes().size());
    }
    return centre;
  }

  /** About its length, area or volume: from its bounding box. */
  double size(Element element) {
    int dimensions =
        element.type().matches("[CD]+3D.*") ? 3 : element.type().matches("[BT].*") ? 1 : 2;
    return IntStream.range(0, 3)
        .mapToDouble(
            axis -> {
              DoubleSummaryStatistics range =
                  element.nodes().stream().mapToDouble(id -> node(id)[axis]).summaryStatistics();
              return range.getMax() - range.getMin();
            })
        .sorted()
        .skip(3 - dimensions)
        .reduce(1, (a, b) -> a * b);
  }

  /** Towards a shell's top, and twice its area long. */
  Vector3D normal(Element shell) {
    List<Vector3D> corners =
        shell.nodes().stream().limit(shell.corners()).map(this::point).toList();
    return corners
        .get(2)
        .subtract(corners.get(0))
        .crossProduct(corners.get(corners.size() - 1).subtract(corners.get(1)));
  }
}
