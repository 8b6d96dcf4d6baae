package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import dev.limen.solver.calculix.CalculixOutput.FrameSelection;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.Frames;
import dev.limen.solver.series.Places;
import dev.limen.solver.series.ReducedSeries;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.SeriesOperator;
import dev.limen.solver.series.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The pipeline from the blocks of one run's result file to one output. */
final class Extraction implements BlockListener {
  private final CalculixOutput output;
  private final OutputCollector run;

  private final ContentSummary contents;
  private final ReducedSeries reduced;
  private final List<SeriesOperator> operators = new ArrayList<>();
  private final SurfaceValues surfaces;
  private final BlockListener listener;
  private final RunFile source;
  private long frames;
  private OutputValue[] largest = {};

  /** What the outputs of one file share. */
  record RunFile(
      String name,
      RunDeck deck,
      Optional<ExpandedMesh> expanded,
      YieldWatch yielding,
      OutputFaults faults,
      NumberedPlaces numbered,
      Optional<BeamTorsion> torsion,
      BiPredicate<Frame, Frame> skips) {}

  Extraction(CalculixOutput output, RunFile source, OutputCollector run) throws IOException {
    this.output = output;
    this.run = run;
    this.source = source;
    contents = new ContentSummary(output);
    reduced = new ReducedSeries(output.reduction());
    RunDeck deck = source.deck();
    var axes = new LocalAxes(output, deck);
    surfaces = new SurfaceValues(output, deck, axes, source.yielding()::hasYielded, this::warn);
    ProbeOperators probe =
        output.probe().isGiven()
            ? new ProbeOperators(output, deck, source.expanded(), surfaces, this::warn)
            : null;
    var places = new PlaceOperators(output, deck, source.expanded(), surfaces, probe, this::warn);
    operators.addAll(places.operators());
    if (probe != null) {
      operators.add(probe.checks(frames(next -> next, true), source.yielding()::hasYielded));
      operators.add(probe.sources());
    }
    boolean expanded = source.expanded().isPresent();
    operators.add(source.faults().check(output, expanded, this::warn));
    double factor =
        FullCircle.factor(output, deck.cards(), expanded) * source.faults().factor(output);
    addIf(factor != 1, Places.map(values -> OutputValue.scaled(values, factor)));
    if (probe == null) {
      addForMesh(places, axes);
    } else {
      addIf(output.hasAxes(), axes.check(this::warn));
      operators.addAll(probe.values(axes));
      addFrames();
      operators.add(probe.worseFace());
    }
    addReduction();
    Series series = SeriesOperator.chain(operators, reduced);
    listener =
        DerivedQuantity.ifNeeded(
            output,
            deck.cards(),
            new BlockSelection(output, deck, contents, axes, this::warn, series));
  }

  /** The frames and checks of an output whose places are nodes or elements. */
  private void addForMesh(PlaceOperators places, LocalAxes axes) {
    RunDeck deck = source.deck();
    addIf(PartialPrint.concerns(output), next -> new PartialPrint(output, deck, this::warn, next));
    // These checks compare places, so they need the signs that amplitudes have lost.
    List<SeriesOperator> peakChecks = peakChecks();
    boolean isHarmonic = deck.cards().has("STEADYSTATEDYNAMICS") && !peakChecks.isEmpty();
    addIf(
        isHarmonic,
        Places.branch(
            Stream.concat(frames(next -> next, true).stream(), peakChecks.stream()).toList()));
    addFrames();
    // An output that wants one value gets the largest of the members at its node.
    boolean single = output.where().nodes().size() == 1 && output.overPlaces() == Reduction.NONE;
    addIf(
        single && output.quantity().position == ResultPosition.SET,
        ElementStage.worst(output, 1, Reduction.MAX_ABS));
    addIf(output.isOfSectionPrint(), Places.map(this::noteLargest));
    addIf(OpenContact.concerns(output), next -> new OpenContact(output, deck, this::warn, next));
    addIf(
        places.required().stream().findAny().isPresent(),
        next -> new CompleteFrames(output, places.required(), next));
    addIf(output.hasAxes(), axes.check(this::warn));
    addIf(source.numbered().concerns(output), source.numbered().check(output, deck, this::warn));
    if (!isHarmonic) {
      operators.addAll(peakChecks);
    }
  }

  private List<SeriesOperator> peakChecks() {
    RunDeck deck = source.deck();
    IntPredicate hasYielded = source.yielding()::hasYielded;
    boolean isPeak = output.isOnSurface() && output.overPlaces().isExtreme();
    List<SeriesOperator> checks = new ArrayList<>();
    if (isPeak
        && output.file() == ResultFile.DAT
        && deck.cards().hasElements(Set.of(ElementFamily.SOLID, ElementFamily.PLANE)::contains)) {
      checks.add(next -> new NodalPeak(output, deck, hasYielded, this::warn, next));
    }
    if (isPeak && deck.cards().elementTypes().anyMatch(SteepPeak.LINEAR)) {
      checks.add(next -> new SteepPeak(output, deck, hasYielded, this::warn, next));
    }
    if (Borders.concerns(output, deck)) {
      checks.add(next -> new Borders(output, deck, source.expanded(), this::warn, next));
    }
    return checks;
  }

  private OutputValue[] noteLargest(OutputValue[] row) {
    double old = reduced.reducer().count() == 0 ? -1 : Math.abs(output.valueOf(largest).value());
    largest = Math.abs(output.valueOf(row).value()) < old ? largest : row;
    return row;
  }

  private void addIf(boolean needed, SeriesOperator operator) {
    if (needed) {
      operators.add(operator);
    }
  }

  private void addFrames() {
    // Where contact has opened, a block has no rows, and earlier ones are out of date.
    addIf(output.quantity().position != ResultPosition.FACE, Frames.notEmpty());
    addIf(
        output.when().times() == TimeChoice.GIVEN,
        next -> new SweepSpacing(output, this::warn, next));
    addIf(
        UnseenTimes.concerns(output, source.deck()),
        next -> new UnseenTimes(output, source.deck(), source.skips(), this::warn, next));

    operators.addAll(
        frames(
            series ->
                new Stage(series) {
                  @Override
                  public boolean begin(Frame frame) {
                    frames++;
                    return next.begin(frame);
                  }
                },
            false));
    addIf(
        output.when().times() == TimeChoice.GIVEN
            && Set.of(ResultComponent.SHEAR, ResultComponent.BENDING).contains(output.component()),
        Places.map(SectionForces::withSizeOfRest));
  }

  /**
   * @param counter sees the frames that fit, before one of them is chosen
   * @param atOneInstant whether all places of a steady state are taken when the worst has its peak
   */
  private List<SeriesOperator> frames(SeriesOperator counter, boolean atOneInstant) {
    FrameSelection when = output.when();
    if (when.isRange()) {
      return List.of(Frames.range(when.range().get(0), when.range().get(1), output), counter);
    }
    SeriesOperator none = next -> next;
    boolean ends =
        when.step() == FrameSelection.ALL_STEPS
            && when.times() == TimeChoice.LAST
            && !output.quantity().isModal();
    return List.of(
        next -> new HarmonicResponse(output, atOneInstant, next),
        when.times() == TimeChoice.GIVEN ? Frames.at(when.time(), output) : none,
        ends ? Frames.stepEnds() : none,
        counter,
        when.step() == FrameSelection.LAST_STEP ? Frames.lastStep() : none,
        when.occurrence() > 0 ? Frames.number(when.occurrence()) : none,
        when.keepsOnlyLast() ? Frames.last() : none);
  }

  /**
   * Hot spots are learned from the signed components, which are smooth where an invariant is not.
   */
  private void addReduction() {
    ResultComponent component = output.component();
    boolean across = output.across() != Reduction.NONE;
    SeriesOperator field = Places.copyTo(run.field(output));
    operators.add(Places.map(component::arguments));
    addIf(!across, field);
    addIf(component.isDerived(), Places.map(values -> new OutputValue[] {output.valueOf(values)}));
    operators.add(Places.across(output.across()));
    addIf(across, field);
  }

  private void warn(Code code, String warning) {
    run.warn(output, code, source.name() + " " + warning);
  }

  @Override
  public boolean begin(ResultBlock block) {
    return listener.begin(block);
  }

  @Override
  public void row(ResultRow row) {
    listener.row(row);
  }

  @Override
  public void skip(String kind) {
    listener.skip(kind);
  }

  @Override
  public void report(String name, OutputCollector collector) {
    listener.report(name, collector);
    surfaces.report();
    Reducer reducer = reduced.reducer();
    boolean open =
        frames > 0
            && output.quantity().vanishesWithoutContact()
            && contents.couldBeOpenContact(frames);
    if (reducer.count() == 0 && !open) {
      throw output.unmatched(contents.explainNothing(source.name(), frames));
    }
    if (reducer.isAmbiguous()) {
      throw output.unmatched(contents.explainSeveral(source.name(), reducer.count()));
    }
    if (output.reduction() == Reduction.SUM
        && output.across() == Reduction.NONE
        && reduced.frames() > 1) {
      warn(
          Code.SUM_OVER_TIME,
          "is summed over its times too, so the sum depends on the increments. For the peak of each time's sum, write across: sum, reduce: max_abs.");
    }
    if (output.isOfSectionPrint() && output.quantity() == Quantity.SECTION_FORCE) {
      source.faults().checkShear(output, largest, this::warn);
    }
    source
        .torsion()
        .flatMap(beams -> beams.fault(output, reducer.result().value()))
        .ifPresent(text -> run.warn(output, Code.ELEMENT_FAULT, text));
    run.put(output, reducer.result());
  }
}
