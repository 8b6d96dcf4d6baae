package dev.limen.solver.calculix;

import dev.limen.solver.calculix.Mesh.Element;
import dev.limen.solver.calculix.ModelCards.WrittenCard;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells between which elements a stress, a strain or a flux can jump. */
final class Materials {
  private final RunDeck deck;
  private final Map<Integer, Law> laws = new HashMap<>();

  /** The numbers of a section and its materials, and what else must be equal. */
  private record Law(String kind, List<Double> numbers) {}

  Materials(RunDeck deck) {
    this.deck = deck;
  }

  /**
   * The largest share by which a property differs; 1 for unlike laws, and at a fold of shells.
   * Strongly curved shells count as folded: each has its own local axes, and their mean would be
   * too low.
   */
  double contrast(Element one, Element other) {
    Law a = laws.computeIfAbsent(one.id(), this::lawOf);
    Law b = laws.computeIfAbsent(other.id(), this::lawOf);
    Mesh mesh = deck.mesh();
    if (one.family() != other.family()
        || !a.kind().equals(b.kind())
        || a.numbers().size() != b.numbers().size()
        || (one.family() == ElementFamily.SHELL
            && mesh.normal(one).normalize().dotProduct(mesh.normal(other).normalize())
                < Mesh.SMOOTH)) {
      return 1;
    }
    return IntStream.range(0, a.numbers().size())
        .mapToDouble(i -> share(a.numbers().get(i), b.numbers().get(i)))
        .max()
        .orElse(0);
  }

  private static double share(double a, double b) {
    return Math.abs(a - b) > 0 ? Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b)) : 0;
  }

  private Law lawOf(int element) {
    return deck.sectionCard(element).map(this::lawOf).orElse(new Law("", List.of()));
  }

  private Law lawOf(WrittenCard section) {
    Stream<WrittenCard> material =
        deck.cards().material(section.card().value("MATERIAL")).stream()
            .filter(it -> !it.card().keyword().matches("DENSITY|SPECIFICHEAT|DAMPING"));
    return new Law(
        section.card().value("ORIENTATION")
            + (section.card().has("COMPOSITE") ? section.body() : ""),
        Stream.concat(Stream.of(section), material)
            .flatMap(card -> card.data().stream())
            .flatMap(line -> IntStream.range(0, line.fields().size()).mapToObj(line::number))
            .filter(Double::isFinite)
            .toList());
  }
}
