package dev.limen.solver.calculix;

import dev.limen.deck.FileSearch;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Places;
import dev.limen.solver.series.SeriesOperator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * The deck that one run solved, whose mesh may differ from every other run's. Its large parts are
 * read when an output first needs them.
 */
final class RunDeck {
  private final Path main;
  private final FileSearch search;
  private final ModelCards cards = new ModelCards();
  private final List<ElementSection> sections = new ArrayList<>();
  private final Map<Class<?>, Object> views = new HashMap<>();
  private @Nullable IdMap sectionOfElement;
  private @Nullable Mesh mesh;
  private @Nullable StepCards stepCards;
  private @Nullable NodalThickness nodalThickness;

  RunDeck(Path main, FileSearch search) throws IOException {
    this.main = main;
    this.search = search;
    new CardWalker(search, cards).walk(main);
  }

  private List<ElementSection> sections() {
    if (sections.isEmpty()) {
      cards.sections().forEach(card -> sections.add(ElementSection.of(card, cards)));
    }
    return sections;
  }

  ModelCards cards() {
    return cards;
  }

  StepCards stepCards() {
    if (stepCards == null) {
      stepCards = walk(new StepCards());
    }
    return stepCards;
  }

  Mesh mesh() {
    if (mesh == null) {
      mesh = Uncheck.get(() -> new Mesh(main, search));
    }
    return mesh;
  }

  /** What several checks derive from the deck is made once. Making one view may ask for another. */
  <T> T view(Class<T> type, Function<RunDeck, T> make) {
    Object known = views.get(type);
    T view = known == null ? make.apply(this) : type.cast(known);
    views.put(type, view);
    return view;
  }

  <T extends CardWalker.CardListener> T walk(T listener) {
    Uncheck.run(() -> new CardWalker(search, listener).walk(main));
    return listener;
  }

  NodalThickness nodalThickness() {
    if (nodalThickness == null) {
      nodalThickness = new NodalThickness(mesh());
      walk(CardWalker.dataOf("NODALTHICKNESS", nodalThickness::add));
    }
    return nodalThickness;
  }

  IdSet transformedNodes() {
    return IdSet.of(
        cards.all("TRANSFORM").flatMapToInt(card -> mesh().nodesOf(card.value("NSET"))));
  }

  boolean hasSection(int element) {
    return !section(element).equals(ElementSection.UNKNOWN);
  }

  boolean canYield() {
    return sections().stream().anyMatch(section -> Double.isFinite(section.yieldStress()));
  }

  boolean canCurve() {
    return sections().stream().anyMatch(section -> Double.isFinite(section.linearStress()));
  }

  ElementSection section(int element) {
    int index = sectionIndex(element);
    return index == IdMap.ABSENT ? ElementSection.UNKNOWN : sections().get(index);
  }

  Optional<ModelCards.WrittenCard> sectionCard(int element) {
    return Optional.of(sectionIndex(element))
        .filter(index -> index != IdMap.ABSENT)
        .map(cards.sections()::get);
  }

  private int sectionIndex(int element) {
    if (sectionOfElement == null) {
      IdMap assigned = new IdMap();
      for (int i = 0; i < cards.sections().size(); i++) {
        int index = i;
        mesh()
            .sets()
            .elementsOf(cards.sections().get(i).set())
            .ifPresent(set -> set.stream().forEach(id -> assigned.put(id, index)));
      }
      sectionOfElement = assigned;
    }
    return sectionOfElement.get(element);
  }

  /** The lines of the *SURFACE with this name. */
  Stream<DataLine> surface(String name) {
    return stepCards().lines(0, "SURFACE").stream()
        .filter(line -> line.card().value("NAME").equals(name));
  }

  /** The elements with a face in a *SURFACE; for an empty name, in any that a section print has. */
  List<Integer> elementsOfSurface(String name) {
    List<String> names =
        name.isEmpty()
            ? cards.all("SECTIONPRINT").map(card -> card.value("SURFACE")).toList()
            : List.of(name);
    return names.stream()
        .distinct()
        .flatMap(this::surface)
        .flatMap(face -> mesh().elementIdsOf(face.text(0)).boxed())
        .toList();
  }

  /** The operator that tells of each place of an output in some elements, or at their nodes. */
  SeriesOperator watch(CalculixOutput output, IntPredicate elements, IntConsumer action) {
    boolean atNodes = output.position() == ResultPosition.NODE;
    IdSet nodes =
        IdSet.of(
            atNodes ? mesh().nodesOf(mesh().elementIds().filter(elements)) : IntStream.empty());
    return Places.where(
        place -> {
          int id = Math.abs(place.id());
          if ((atNodes && place.id() > 0) ? nodes.contains(id) : elements.test(id)) {
            action.accept(id);
          }
          return true;
        });
  }

  /** The place of a node. */
  Optional<double[]> locateNode(Place place) {
    return mesh().position(place.id());
  }

  /** The centre of a place's element. */
  Optional<double[]> locateElement(Place place) {
    Mesh.Element element = mesh().element(Math.abs(place.id()));
    return Optional.of(element).filter(mesh()::isPlaced).map(mesh()::centre);
  }
}
