package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Finds in both result files the sections that may hold a residual stress, which neither gives. */
final class YieldHistory implements BlockListener {
  private static final String LOST =
      "a shell or beam was bent beyond yield, or crept, in step %s. The residual stress at its surface is lost, so the value can be far off. Use solids.";
  private static final String UNSEEN =
      "neither file shows whether its shells or beams yielded or crept in step %s. Their residual stress would be lost, and the value far off. Add the two lines '*EL FILE, OUTPUT=3D' and 'S' to that step, or print S with *EL PRINT.";
  private static final String LOADS = "STATIC|" + ModelCards.CREEPING;
  private static final int RELIEVED = 1;
  private static final int OVERBENT = 2;
  private final RunDeck deck;
  private final LocalAxes axes;
  private final SectionStress theory;
  private final Map<List<?>, SurfacePoints> layouts = new HashMap<>();
  private final Map<Integer, List<OutputValue[]>> rows = new HashMap<>();
  private final Map<Integer, IdMap> statesByStep = new HashMap<>();
  private final IdMap lastElasticStep = new IdMap();
  private @Nullable ExpandedMesh solids;
  private boolean strains;
  private int step;

  YieldHistory(CalculixOutput output, RunDeck deck, List<DeckStep> steps, Path file) {
    this.deck = deck;
    axes = new LocalAxes(output, deck);
    theory = new SectionStress(Quantity.STRESS, deck, axes);
    Path dat = Path.of(file.toString().replaceFirst("frd$", "dat"));
    Path frd = Path.of(file.toString().replaceFirst("dat$", "frd"));
    if (Files.exists(dat)) {
      Uncheck.run(() -> DatParser.read(dat, steps, this));
      release();
    }
    solids = Files.exists(frd) ? Uncheck.get(() -> ExpandedMesh.of(frd, deck)).orElse(null) : null;
    if (solids != null) {
      Uncheck.run(() -> FrdParser.read(frd, steps, this, /* hasStopped= */ true));
      release();
    }
  }

  @Override
  public boolean begin(ResultBlock block) {
    release();
    step = Math.max(block.frame().step(), block.frame().doubt().last());
    strains = block.quantity() == Quantity.PLASTIC_STRAIN;
    return (strains || block.quantity() == Quantity.STRESS) && has(step, LOADS);
  }

  private boolean has(int number, String cards) {
    return number <= deck.stepCards().steps() && !deck.stepCards().cards(number, cards).isEmpty();
  }

  @Override
  public void row(ResultRow row) {
    if (solids == null && row.point() == 1) {
      release();
    }
    axes.mark(row.id(), row.local());
    rows.computeIfAbsent(row.id(), id -> new ArrayList<>()).add(row.values());
  }

  private void release() {
    if (solids == null) {
      rows.forEach(this::take);
    } else if (!rows.isEmpty()) {
      for (int id : deck.mesh().elementIds().filter(solids::has).toArray()) {
        if (solids.corners(id).allMatch(rows::containsKey)) {
          take(id, solids.corners(id).mapToObj(rows::get).flatMap(List::stream).toList());
        }
      }
    }
    rows.clear();
  }

  private void take(int id, List<OutputValue[]> samples) {
    ElementSection section = deck.section(id);
    String type = deck.mesh().type(id);
    double least = Math.min(section.yieldStress(), section.linearStress());
    // Elsewhere the surface yields long before the points. A .frd file uses a B32R's inner ones.
    if (strains && solids == null && type.equals("B32R") && !section.shape().equals("CIRC")) {
      boolean none = samples.stream().allMatch(strain -> strain[0].value() == 0);
      int last = lastElasticStep.get(id);
      lastElasticStep.put(id, none ? Math.max(last, step) : Math.min(last, step - 1));
    } else if (!strains && Double.isFinite(least) && type.matches("S[3468]|S8R|B[23][12]|B32R")) {
      boolean curves = section.linearStress() == 0 || has(step, ModelCards.CREEPING);
      double limit = curves ? least : section.yieldStress();
      ResultFile file = solids == null ? ResultFile.DAT : ResultFile.FRD;
      int count = samples.size() / section.layers();
      SurfacePoints surface =
          layouts.computeIfAbsent(
              List.of(type, section, file),
              unused -> new SurfacePoints(type, section, Surface.OUTER, file, count));
      IdMap states = statesByStep.computeIfAbsent(step, unused -> new IdMap());
      int calm = states.get(id) > 0 ? RELIEVED : 0;
      states.put(id, theory.isBentBeyond(1.02 * limit, id, surface, samples) ? OVERBENT : calm);
    }
  }

  private int state(int id, int number) {
    return statesByStep.computeIfAbsent(number, unused -> new IdMap()).get(id);
  }

  /** Warns of what the past of an output's elements does to their stress in a step. */
  void judge(CalculixOutput output, int now, BiConsumer<Code, String> warn) {
    var planarity = new Planarity(deck);
    boolean atEnd = now > 1 || output.when().times() == CalculixOutput.TimeChoice.LAST;
    IntStream read = new Members(output, deck).elements().filter(id -> state(id, now) >= 0);
    for (int id : read.toArray()) {
      for (int past = 1; past <= now && atEnd; past++) {
        int state = state(id, past);
        boolean unseen = state < 0 && past > lastElasticStep.get(id) && has(past, LOADS);
        unseen = unseen && planarity.bends(deck.mesh().element(id));
        if (unseen || state == RELIEVED || (state == OVERBENT && past < now)) {
          boolean stays = IntStream.rangeClosed(past, now).allMatch(s -> state(id, s) == OVERBENT);
          Code code = stays ? Code.YIELDED_SECTION : Code.ELEMENT_FAULT;
          warn.accept(code, (unseen ? UNSEEN : LOST).formatted(past));
          break;
        }
      }
    }
  }
}
