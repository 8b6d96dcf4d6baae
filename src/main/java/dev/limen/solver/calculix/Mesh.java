package dev.limen.solver.calculix;

import dev.limen.deck.FileSearch;
import dev.limen.deck.Span;
import dev.limen.solver.Excerpts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** A deck's nodes and elements, and the cards that a random field has to copy or change. */
final class Mesh implements CardWalker.CardListener {
  private static final Pattern OF_A_MATERIAL =
      Pattern.compile(
          "ELASTIC|PLASTIC|DENSITY|EXPANSION|CONDUCTIVITY|SPECIFICHEAT|CREEP|CYCLICHARDENING|DAMPING|DEFORMATIONPLASTICITY|DEPVAR|HYPERELASTIC|HYPERFOAM|USERMATERIAL|MOHRCOULOMB.*|RATEDEPENDENT");

  private final Map<Integer, double[]> nodes = new LinkedHashMap<>();
  private final Map<Integer, Element> elements = new LinkedHashMap<>();
  private final List<WrittenCard> sections = new ArrayList<>();
  private final Map<String, List<WrittenCard>> materials = new HashMap<>();
  private final NodeSets sets;
  private List<WrittenCard> material = new ArrayList<>();
  private List<String> lines = new ArrayList<>();
  private @Nullable WrittenCard firstStep;

  /** A card with its data lines, as they are written. */
  record WrittenCard(Card card, Span span, List<String> lines) {}

  /** One element; its corners are its first nodes. */
  record Element(int id, String type, List<Integer> nodes) {}

  Mesh(Path deck, FileSearch search) throws IOException {
    new CardWalker(search, this).walk(deck);
    sets =
        NodeSets.read(
            deck,
            search,
            (card, element, node) -> {
              if (node > 0) {
                elements
                    .computeIfAbsent(
                        element, id -> new Element(id, typeOf(card), new ArrayList<>()))
                    .nodes()
                    .add(node);
              }
            });
  }

  private final Map<Card, String> types = new HashMap<>();

  private String typeOf(Card card) {
    return types.computeIfAbsent(card, each -> each.value("TYPE"));
  }

  @Override
  public boolean begin(Card card, Span span) {
    lines = new ArrayList<>();
    var written = new WrittenCard(card, span, lines);
    if (card.keyword().equals("STEP") && firstStep == null) {
      firstStep = written;
    } else if (card.keyword().equals("MATERIAL")) {
      material = materials.computeIfAbsent(card.value("NAME"), name -> new ArrayList<>());
    } else if (card.keyword().endsWith("SECTION")) {
      return sections.add(written);
    } else if (OF_A_MATERIAL.matcher(card.keyword()).matches() && firstStep == null) {
      return material.add(written);
    }
    return card.keyword().equals("NODE");
  }

  @Override
  public void data(DataLine line) {
    if (!line.card().keyword().equals("NODE")) {
      lines.add(line.verbatim());
      return;
    }
    double[] point = new double[3];
    Arrays.setAll(point, axis -> line.text(axis + 1).isEmpty() ? 0 : line.number(axis + 1));
    nodes.put((int) line.number(0), point);
  }

  Set<Integer> nodeIds() {
    return nodes.keySet();
  }

  double[] node(int id) {
    double[] point = nodes.get(id);
    if (point == null || Double.isNaN(point[0] + point[1] + point[2])) {
      throw new IllegalArgumentException(
          "the position of node "
              + id
              + " is not in the deck as plain numbers. For a mesh that varies, use ${name.at(x, y)} in its template.");
    }
    return point;
  }

  /** Empty if the deck has no such set. */
  List<Element> elementsOf(String set) {
    return sets.elementsOf(set)
        .map(
            members ->
                elements.values().stream()
                    .filter(element -> members.contains(element.id()))
                    .toList())
        .orElse(List.of());
  }

  /** The section card that names a set. */
  WrittenCard sectionOf(String set) {
    return sections.stream()
        .filter(
            section ->
                section.card().value("ELSET").equals(set) && !section.card().has("COMPOSITE"))
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no section card, other than a composite, has ELSET="
                        + set
                        + ". Name the set of one: "
                        + Excerpts.list(
                            sections.stream()
                                .map(section -> section.card().value("ELSET"))
                                .toList())
                        + "."));
  }

  List<WrittenCard> material(String name) {
    return materials.getOrDefault(name, List.of());
  }

  WrittenCard firstStep() {
    return Optional.ofNullable(firstStep)
        .orElseThrow(() -> new IllegalArgumentException("the deck has no *STEP. Add one."));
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

  /** The unit normal at each node of some shells: the mean of theirs. */
  Map<Integer, Vector3D> normals(List<Element> shells) {
    Map<Integer, Vector3D> sums = new LinkedHashMap<>();
    for (Element shell : shells) {
      if (!shell.type().matches("S\\d.*|M3D.*")) {
        throw new IllegalArgumentException(
            "only shells have a normal, and element "
                + shell.id()
                + " is a "
                + shell.type()
                + ". For others, use model.imperfections.");
      }
      List<Vector3D> corners =
          shell.nodes().stream()
              .limit(shell.nodes().size() % 3 == 0 ? 3 : 4)
              .map(id -> new Vector3D(node(id)))
              .toList();
      Vector3D normal =
          corners
              .get(2)
              .subtract(corners.get(0))
              .crossProduct(corners.get(corners.size() - 1).subtract(corners.get(1)));
      // A neighbour may be numbered the other way round.
      shell
          .nodes()
          .forEach(
              id ->
                  sums.merge(
                      id,
                      normal,
                      (sum, next) -> sum.add(Math.copySign(1, sum.dotProduct(next)), next)));
    }
    sums.replaceAll((id, sum) -> sum.getNorm() > 0 ? sum.normalize() : sum);
    return sums;
  }
}
