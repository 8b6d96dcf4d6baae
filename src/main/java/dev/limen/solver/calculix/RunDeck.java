package dev.limen.solver.calculix;

import dev.limen.deck.FileSearch;
import dev.limen.solver.series.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * The deck that one run solved, whose mesh may differ from every other run's. Its large parts are
 * read when an output first needs them.
 */
final class RunDeck {
  private final Path main;
  private final FileSearch search;
  private final ModelCards cards;
  private final List<ElementSection> sections = new ArrayList<>();
  private @Nullable IdMap sectionOfElement;
  private @Nullable Mesh mesh;

  RunDeck(Path main, FileSearch search) throws IOException {
    this.main = main;
    this.search = search;
    cards = ModelCards.of(main, search);
    cards.sections().forEach(card -> sections.add(ElementSection.of(card, cards)));
  }

  ModelCards cards() {
    return cards;
  }

  Mesh mesh() {
    if (mesh == null) {
      mesh = Uncheck.get(() -> new Mesh(main, search));
    }
    return mesh;
  }

  <T extends CardWalker.CardListener> T walk(T listener) {
    Uncheck.run(() -> new CardWalker(search, listener).walk(main));
    return listener;
  }

  boolean canYield() {
    return sections.stream().anyMatch(section -> Double.isFinite(section.yieldStress()));
  }

  ElementSection section(int element) {
    if (sectionOfElement == null) {
      IdMap assigned = new IdMap();
      for (int i = 0; i < sections.size(); i++) {
        int index = i;
        mesh()
            .sets()
            .elementsOf(cards.sections().get(i).card().value("ELSET"))
            .ifPresent(set -> set.stream().forEach(id -> assigned.put(id, index)));
      }
      sectionOfElement = assigned;
    }
    int index = sectionOfElement.get(element);
    return index == IdMap.ABSENT ? ElementSection.UNKNOWN : sections.get(index);
  }

  /** The place of a node. */
  Optional<double[]> locateNode(Place place) {
    return mesh().position(place.id());
  }

  /** The centre of a place's element. */
  Optional<double[]> locateElement(Place place) {
    Mesh.Element element = mesh().element(Math.abs(place.id()));
    boolean known = element.nodes().stream().allMatch(id -> mesh().position(id).isPresent());
    return known && !element.nodes().isEmpty()
        ? Optional.of(mesh().centre(element))
        : Optional.empty();
  }
}
