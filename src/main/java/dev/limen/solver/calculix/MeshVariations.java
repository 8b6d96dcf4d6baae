package dev.limen.solver.calculix;

import dev.limen.deck.DeckFiles;
import dev.limen.deck.Language;
import dev.limen.deck.SourceLine;
import dev.limen.solver.calculix.Mesh.Element;
import dev.limen.solver.calculix.MeshField.FieldUse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IORunnable;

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

  private final DeckFiles files;
  private final VariedDeck deck;
  private final ThicknessFields thickness;
  private final ModulusFields moduli;
  private final NodeOffsets offsets;
  private final List<String> included = new ArrayList<>();

  private MeshVariations(DeckFiles files, List<? extends MeshField> fields) throws IOException {
    this.files = files;
    deck = new VariedDeck(files);
    thickness = new ThicknessFields(deck);
    moduli =
        new ModulusFields(
            deck,
            thickness,
            List.copyOf(fields.stream().filter(field -> field.use() == FieldUse.MODULUS).toList()));
    offsets = new NodeOffsets(deck.mesh);
  }

  /** Leaves out the fields whose set the deck does not have. */
  public static void add(
      DeckFiles files,
      List<? extends MeshField> fields,
      List<ModeImperfection> imperfections,
      ComputedModes modes)
      throws IOException {
    MeshVariations variations = new MeshVariations(files, fields);
    // A section that is copied for a modulus must already have its nodal thickness.
    for (MeshField field : fields.stream().sorted(Comparator.comparing(MeshField::use)).toList()) {
      variations.attempt(field.place(), () -> variations.add(field));
    }
    NodeOffsets offsets = variations.offsets;
    for (ModeImperfection imperfection : imperfections) {
      variations.attempt(imperfection.place(), () -> offsets.add(imperfection));
    }
    if (!offsets.isEmpty()) {
      variations.included.add(files.addComputed(offsets.names(), offsets::card));
    }
    modes.addTo(files).ifPresent(variations.included::add);
    if (!variations.included.isEmpty()) {
      variations.attempt(new SourceLine(files.main().file(), 0), variations::include);
    }
  }

  private void attempt(SourceLine place, IORunnable action) throws IOException {
    try {
      action.run();
    } catch (IllegalArgumentException refusal) {
      files.refuse(place.problem(String.valueOf(refusal.getMessage())));
    }
  }

  private void include() {
    deck.insertBeforeSteps(included.stream().map(LANGUAGE::include).collect(Collectors.joining()));
  }

  private void add(MeshField field) throws IOException {
    Mesh mesh = deck.mesh;
    List<Element> elements = mesh.elementsOf(Card.fold(field.set()));
    if (elements.isEmpty()) {
      return;
    }
    field.cover(
        elements.stream().map(mesh::centre).toArray(double[][]::new),
        elements.stream()
            .mapToDouble(mesh::size)
            .map(size -> Math.max(size, Double.MIN_NORMAL))
            .toArray());
    Map<String, SourceLine> names = Map.of(field.name(), field.place());
    String prefix = "LIMEN" + included.size() + "_";
    switch (field.use()) {
      case THICKNESS ->
          included.add(files.addComputed(names, thickness.add(field, elements, prefix)));
      case MODULUS -> included.add(files.addComputed(names, moduli.add(field, elements, prefix)));
      case IMPERFECTION -> offsets.add(field, elements);
    }
  }
}
