package dev.limen.solver.calculix;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckFiles;
import dev.limen.deck.Language;
import dev.limen.deck.SolverNumberFormat;
import dev.limen.solver.calculix.Mesh.Element;
import dev.limen.solver.calculix.ModelCards.WrittenCard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Lets random fields and imperfections vary a CalculiX deck. Each writes cards into a file that is
 * included before the first step: a later card for a node or a section takes the place of the
 * deck's own.
 */
public final class MeshVariations {
  /**
   * For a deck that is varied: the cards that are changed must stay in its text, however large its
   * mesh.
   */
  public static final Language LANGUAGE =
      new CalculixLanguage() {
        @Override
        public boolean isMovable(String line) {
          return super.isMovable(line)
              && Card.of(line).filter(card -> card.keyword().matches("STEP|.*SECTION")).isEmpty();
        }
      };

  /**
   * CalculiX slows down with the square of the materials. Beyond this many, neighbouring elements
   * share one.
   */
  private static final int MOST_MATERIALS = 2000;

  private final DeckFiles files;
  private final Mesh mesh;
  private final ModelCards cards;
  private final List<String> included = new ArrayList<>();
  private final Map<String, Deck.SourceLine> movedBy = new LinkedHashMap<>();
  private final List<BiConsumer<Map<String, ?>, Map<Integer, Vector3D>>> movements =
      new ArrayList<>();
  private final Set<String> withNodalThickness = new HashSet<>();

  private MeshVariations(DeckFiles files) throws IOException {
    this.files = files;
    Path main = files.texts().iterator().next().file();
    mesh = new Mesh(main, files.search());
    cards = ModelCards.of(main, files.search());
  }

  /** Leaves out the fields whose set the deck does not have. */
  public static void add(
      DeckFiles files, List<? extends MeshField> fields, List<ModeImperfection> imperfections)
      throws IOException {
    MeshVariations variations = new MeshVariations(files);
    // A section that is copied for a modulus must already have its nodal thickness.
    for (MeshField field : fields.stream().sorted(Comparator.comparing(MeshField::use)).toList()) {
      variations.attempt(field.place(), () -> variations.add(field));
    }
    for (ModeImperfection imperfection : imperfections) {
      variations.attempt(imperfection.place(), () -> variations.add(imperfection));
    }
    if (!variations.movements.isEmpty()) {
      variations.included.add(files.addComputed(variations.movedBy, variations::nodes));
    }
    if (!variations.included.isEmpty()) {
      variations.attempt(
          new Deck.SourceLine(files.texts().iterator().next().file(), 0), variations::include);
    }
  }

  private void attempt(Deck.SourceLine place, IORunnable action) throws IOException {
    try {
      action.run();
    } catch (IllegalArgumentException refusal) {
      files.refuse(place.problem(String.valueOf(refusal.getMessage())));
    }
  }

  private void include() {
    WrittenCard step = cards.firstStep();
    replace(
        step,
        included.stream().map(LANGUAGE::include).collect(Collectors.joining())
            + step.card().text());
  }

  private void replace(WrittenCard card, String text) {
    files.texts().stream()
        .filter(each -> each.file().equals(card.span().file()))
        .forEach(each -> each.replace(card.span().line(), card.card().text(), text));
  }

  private void add(MeshField field) throws IOException {
    String set = Card.fold(field.set());
    List<Element> elements = mesh.elementsOf(set);
    if (elements.isEmpty()) {
      return;
    }
    double[][] centres = elements.stream().map(mesh::centre).toArray(double[][]::new);
    field.cover(
        centres,
        elements.stream()
            .mapToDouble(mesh::size)
            .map(size -> Math.max(size, Double.MIN_NORMAL))
            .toArray());
    Map<String, Deck.SourceLine> names = Map.of(field.name(), field.place());
    switch (field.use()) {
      case THICKNESS -> included.add(files.addComputed(names, thickness(field, set, elements)));
      case MODULUS ->
          included.add(files.addComputed(names, modulus(field, set, elements, centres)));
      case IMPERFECTION -> {
        Map<Integer, Vector3D> normals = mesh.normals(elements);
        movedBy.putAll(names);
        movements.add(
            (values, offsets) -> {
              ToDoubleFunction<double[]> offset = field.realise(values);
              normals.forEach(
                  (node, normal) ->
                      offsets.merge(
                          node,
                          normal.scalarMultiply(offset.applyAsDouble(mesh.node(node))),
                          Vector3D::add));
            });
      }
    }
  }

  private void add(ModeImperfection imperfection) throws IOException {
    Map<Integer, Vector3D> shape = imperfection.shape(mesh::hasNode);
    shape.keySet().forEach(mesh::node);
    imperfection.names().forEach(name -> movedBy.put(name, imperfection.place()));
    movements.add(
        (values, offsets) -> {
          double amplitude = imperfection.amplitude().applyAsDouble(values);
          shape.forEach(
              (node, unit) -> offsets.merge(node, unit.scalarMultiply(amplitude), Vector3D::add));
        });
  }

  private String nodes(Map<String, ?> values) {
    Map<Integer, Vector3D> offsets = new LinkedHashMap<>();
    movements.forEach(movement -> movement.accept(values, offsets));
    StringBuilder text = new StringBuilder("*NODE\n");
    offsets.forEach(
        (node, offset) -> {
          text.append(node);
          for (double coordinate : new Vector3D(mesh.node(node)).add(offset).toArray()) {
            text.append(',').append(number(coordinate));
          }
          text.append('\n');
        });
    return text.toString();
  }

  private Function<Map<String, ?>, String> thickness(
      MeshField field, String set, List<Element> elements) {
    WrittenCard section = cards.sectionOf(set);
    if (!section.card().keyword().equals("SHELLSECTION")) {
      throw new IllegalArgumentException(
          "only a *SHELL SECTION can have a thickness that varies, and "
              + set
              + " has another. Use ${"
              + field.name()
              + ".at(x, y)} in its sections.");
    }
    withNodalThickness.add(set);
    replace(section, sectionCard(section));
    List<Integer> nodes =
        elements.stream().flatMap(element -> element.nodes().stream()).distinct().toList();
    return values -> {
      ToDoubleFunction<double[]> thickness = field.realise(values);
      return nodes.stream()
          .map(node -> node + "," + number(thickness.applyAsDouble(mesh.node(node))) + "\n")
          .collect(Collectors.joining("", "*NODAL THICKNESS\n", ""));
    };
  }

  private String sectionCard(WrittenCard section) {
    Card card = section.card();
    return withNodalThickness.contains(card.value("ELSET")) && !card.has("NODALTHICKNESS")
        ? card.text().replaceFirst("[,\\s]*$", ",NODAL THICKNESS\n")
        : card.text();
  }

  /** Each group of elements gets a copy of the material and of the section. */
  private Function<Map<String, ?>, String> modulus(
      MeshField field, String set, List<Element> elements, double[][] centres) throws IOException {
    WrittenCard section = cards.sectionOf(set);
    List<WrittenCard> material = cards.material(section.card().value("MATERIAL"));
    WrittenCard elastic =
        material.stream()
            .filter(
                card ->
                    card.card().keyword().equals("ELASTIC")
                        && card.card().value("TYPE").matches("|ISO.*"))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the material of "
                            + set
                            + " has no isotropic *ELASTIC card, whose modulus the field would give."));
    var moduli = files.renderer(String.join("", elastic.lines()));
    var otherCards =
        files.renderer(
            material.stream()
                .filter(card -> !card.equals(elastic))
                .map(card -> card.card().text() + String.join("", card.lines()))
                .collect(Collectors.joining()));
    var sectionCards = files.renderer(sectionCard(section) + String.join("", section.lines()));
    List<int[]> groups = field.cells(centres, MOST_MATERIALS);
    String prefix = "LIMEN" + included.size() + "_";
    return values -> {
      ToDoubleFunction<double[]> modulus = field.realise(values);
      List<DataLine> rows =
          moduli
              .apply(values)
              .lines()
              .map(line -> new DataLine(elastic.card(), 0, elastic.span(), line))
              .toList();
      String others = otherCards.apply(values);
      String copied = sectionCards.apply(values);
      StringBuilder text = new StringBuilder();
      for (int g = 0; g < groups.size(); g++) {
        int[] group = groups.get(g);
        double[] centre = new double[3];
        Arrays.setAll(
            centre,
            axis ->
                Arrays.stream(group).mapToDouble(i -> centres[i][axis]).average().orElseThrow());
        double factor = modulus.applyAsDouble(centre) / rows.get(0).number(0);
        text.append("*ELSET,ELSET=").append(prefix).append(g).append('\n');
        Arrays.stream(group).forEach(i -> text.append(elements.get(i).id()).append('\n'));
        text.append("*MATERIAL,NAME=").append(prefix).append(g).append("\n*ELASTIC\n");
        rows.forEach(
            row ->
                text.append(number(factor * row.number(0)))
                    .append(row.verbatim().replaceFirst("[^,]*", ""))
                    .append('\n'));
        text.append(others)
            .append(
                copied.replaceAll(
                    "(?i)(,\\s*(?:ELSET|MATERIAL)\\s*=)[^,\\r\\n]*", "$1" + prefix + g));
      }
      return text.toString();
    };
  }

  private static String number(double value) {
    return SolverNumberFormat.format(value, DataLine.NUMBER_WIDTH);
  }
}
