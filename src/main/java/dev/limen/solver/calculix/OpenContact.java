package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.Reduction;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Passes a series on unchanged, and warns if a part of the contact is open. The .dat file then has
 * no row for that part, so its least pressure is not zero.
 */
final class OpenContact extends Stage {
  private final IdSet slaves;
  private final BiConsumer<Code, String> warn;
  private @Nullable IdSet closed;

  OpenContact(CalculixOutput output, RunDeck deck, BiConsumer<Code, String> warn, Series next) {
    super(next);
    this.warn = warn;
    IdSet all = new IdSet();
    deck.walk(CardWalker.dataOf("CONTACTPAIR", pair -> slavesOf(pair, deck).forEach(all::add)));
    slaves =
        IdSet.of(
            all.stream()
                .filter(id -> output.where().ids().isEmpty() || output.where().ids().contains(id)));
  }

  /** The least pressure, the largest gap, and a mean of either. */
  static boolean concerns(CalculixOutput output) {
    Reduction towardsOpen =
        output.quantity() == Quantity.CONTACT_STRESS ? Reduction.MIN : Reduction.MAX;
    return output.file() == ResultFile.DAT
        && output.component() == ResultComponent.NORMAL
        && (output.overPlaces() == towardsOpen || output.overPlaces() == Reduction.MEAN);
  }

  /** What the rows are named by: nodes or elements, as the type of the pair has it. */
  private static IntStream slavesOf(DataLine pair, RunDeck deck) {
    Mesh mesh = deck.mesh();
    boolean byNode = pair.card().value("TYPE").startsWith("NODE");
    return deck.surface(pair.text(0))
        .flatMapToInt(
            line -> {
              if (line.card().value("TYPE").equals("NODE")) {
                return mesh.nodesOf(line.text(0));
              }
              IntStream elements = mesh.elementIdsOf(line.text(0));
              return byNode
                  ? elements.flatMap(id -> nodesOfFace(mesh.element(id), line.text(1)))
                  : elements;
            });
  }

  /** Other elements get new nodes, whose numbers are not known. No row has the number 0. */
  private static IntStream nodesOfFace(Mesh.Element element, String face) {
    return element.family() == ElementFamily.SOLID && face.matches("S[1-6]")
        ? Shape.of(element).face(face.charAt(1) - '0', element.nodes()).stream().mapToInt(id -> id)
        : IntStream.of(0);
  }

  @Override
  public boolean begin(Frame frame) {
    closeFrame();
    closed = new IdSet();
    return next.begin(frame);
  }

  @Override
  public void add(Place place, OutputValue... values) {
    Objects.requireNonNull(closed).add(place.id());
    next.add(place, values);
  }

  @Override
  protected void closeFrame() {
    if (closed != null
        && (closed.stream().findAny().isEmpty() || !slaves.stream().allMatch(closed::contains))) {
      warn.accept(
          Code.ELEMENT_FAULT,
          "has contact results only where the contact is closed, so this output cannot show that it opens. Use contact_stress with from: frd, or the displacements of the two sides.");
    }
    closed = null;
  }
}
