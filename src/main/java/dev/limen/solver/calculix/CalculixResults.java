package dev.limen.solver.calculix;

import dev.limen.deck.Deck;
import dev.limen.deck.FileSearch;
import dev.limen.diagnostic.Code;
import dev.limen.solver.LimitFactor;
import dev.limen.solver.MeshView;
import dev.limen.solver.Output;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.ResultException;
import dev.limen.solver.ResultReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Reads {@link CalculixOutput}s, with one pass over the .dat file and one over the .frd file. */
public final class CalculixResults implements ResultReader {
  private static final String EMPTY_FRD = " 9999\r\n";

  private final Deck deck;
  private final DeckSummary summary;
  private final RunDeck template;
  private final NumberedPlaces numbered;
  private final StatusFile status;
  private volatile @Nullable LayoutFindings latest;

  /** What takes long to find out, and is the same for runs of one {@link ModelCards#layout}. */
  private record LayoutFindings(
      long layout,
      DeckSummary summary,
      Optional<String> rotationFault,
      boolean mayTwist,
      FreeMotions free) {}

  /**
   * Reads what the deck tells of all runs.
   *
   * @throws dev.limen.io.BadInputException if CalculiX would skip a step without a message
   */
  public CalculixResults(Deck deck) throws IOException {
    this.deck = deck;
    summary = DeckSummary.of(deck);
    template = new RunDeck(deck.sources().get(0).path(), deck.search());
    numbered = new NumberedPlaces(template);
    // Earlier releases took the time for the load, so what they stored of such decks is not found.
    boolean byLoad =
        IntStream.rangeClosed(0, template.stepCards().steps())
            .anyMatch(step -> !template.stepCards().cards(step, "AMPLITUDE").isEmpty());
    status =
        new StatusFile(
            deck.jobName() + ".sta",
            "sta " + summary.staticPeriods() + (byLoad ? " by load" : ""),
            folder -> LoadHistory.of(solvedIn(folder)));
  }

  public ProgressReader progress() {
    return status;
  }

  /** The template, if the run's own deck is gone. */
  private RunDeck solvedIn(Path folder) throws IOException {
    Path main = folder.resolve(deck.mainFile());
    return Files.isRegularFile(main)
        ? new RunDeck(main, new FileSearch(folder))
        : new RunDeck(deck.sources().get(0).path(), deck.search());
  }

  @Override
  public void read(OutputCollector run) throws IOException {
    File dat = run.file(deck.jobName() + ".dat").toFile();
    File frd = run.file(deck.jobName() + ".frd").toFile();
    boolean empty = dat.exists() && dat.length() == 0 && frd.length() <= EMPTY_FRD.length();
    if (empty && !summary.hasStep()) {
      throw new ResultException("CalculiX did no analysis, because the deck has no *STEP");
    }
    Collection<List<CalculixOutput>> byFile =
        run.wanted(CalculixOutput.class, CalculixOutput::file);
    if (byFile.isEmpty()) {
      return;
    }
    withDeck(
        run, (found, solved) -> IOConsumer.forEach(byFile, it -> read(it, found, solved, run)));
  }

  @Override
  public void review(Output capacity, OutputCollector run) throws IOException {
    withDeck(
        run,
        (found, solved) -> {
          boolean corrected =
              new OutputFaults(solved, run.file(STANDARD_OUTPUT)).isCorrectedVersion();
          var elements = new ElementFaults(solved, corrected, new YieldWatch(solved));
          elements
              .strengthFault()
              .ifPresent(text -> run.warn(capacity, Code.YIELDS_TOO_LATE, text));
          if (capacity instanceof LimitFactor factor) {
            elements
                .fault(ElementFaults.LIMIT_LOAD)
                .ifPresent(text -> run.warn(factor, Code.ELEMENT_FAULT, text));
            new RunChecks(
                    found.summary().steps(), solved, Optional.empty(), corrected, found.free())
                .check(factor, run);
          }
        });
  }

  @Override
  public Optional<MeshView> view(Output output, OutputCollector run) throws IOException {
    if (!(output instanceof CalculixOutput || output instanceof LimitFactor)) {
      return Optional.empty();
    }
    CalculixOutput chosen = output instanceof CalculixOutput it ? it : null;
    var values = chosen == null ? new SiteValues(null) : SiteValues.around(chosen, this, run);
    return Optional.of(new ColouredMesh(solvedIn(run.file("")).mesh(), chosen, values));
  }

  /** Warns of what spoils every output of a run, and goes on with its deck. */
  private void withDeck(OutputCollector run, IOBiConsumer<LayoutFindings, RunDeck> action)
      throws IOException {
    Path main = run.file(deck.mainFile());
    boolean kept = Files.isRegularFile(main);
    var search = new FileSearch(run.file(""));
    RunDeck solved = solvedIn(run.file(""));
    try {
      LayoutFindings found = latest;
      if (found == null || found.layout() != solved.cards().layout()) {
        found =
            new LayoutFindings(
                solved.cards().layout(),
                kept ? DeckSummary.of(main, search) : summary,
                solved.cards().hasElements(ElementFamily.BEAM::equals)
                    ? new BeamRotations(solved).fault()
                    : Optional.empty(),
                BeamTorsion.of(solved).filter(BeamTorsion::mayMatter).isPresent(),
                new FreeMotions(solved));
        latest = found;
      }
      new ModelFaults(solved, template.cards()).warn(run);
      found.rotationFault().ifPresent(text -> run.warn(Code.ELEMENT_FAULT, text));
      String cut =
          "CalculiX reads only 20 characters of a number, so it takes the deck's %s for another value. Write it, and any like it, with at most 13 digits.";
      Optional<String> number = found.summary().misreadNumber();
      number.ifPresent(it -> run.warn(Code.NUMBER_CUT_SHORT, cut.formatted(it)));
      action.accept(found, solved);
    } catch (UncheckedIOException unreadable) {
      throw unreadable.getCause();
    }
  }

  private void read(
      List<CalculixOutput> outputs, LayoutFindings found, RunDeck solved, OutputCollector run)
      throws IOException {
    DeckSummary ofRun = found.summary();
    boolean dat = outputs.get(0).file() == ResultFile.DAT;
    String name = deck.jobName() + "." + outputs.get(0).file().extension();
    Path file = run.requireFile(name);
    var faults = new OutputFaults(solved, run.file(ResultReader.STANDARD_OUTPUT));
    // SectionForces finds that of the .frd file in the deck.
    YieldWatch yielding =
        dat ? new YieldWatch(solved) : solved.view(YieldWatch.class, YieldWatch::new);
    var source =
        new Extraction.RunFile(
            name,
            solved,
            dat ? Optional.empty() : ExpandedMesh.of(file, solved),
            yielding,
            faults,
            numbered,
            found.mayTwist() ? BeamTorsion.of(solved) : Optional.empty(),
            (from, to) -> PrintSchedule.skips(ofRun.steps(), run.file(status.name()), from, to));
    var elements = new ElementFaults(solved, faults.isCorrectedVersion(), yielding);
    List<BlockListener> listeners =
        new ArrayList<>(List.of(new PlausibilityCheck(ofRun, outputs, elements)));
    if (solved.canCurve()
        || (!dat && solved.cards().hasSectionForces())
        || outputs.stream().anyMatch(it -> it.isOnSurface() && it.quantity() == Quantity.STRESS)) {
      listeners.add(yielding);
    }
    var checks =
        new RunChecks(
            ofRun.steps(), solved, source.expanded(), faults.isCorrectedVersion(), found.free());
    for (CalculixOutput output : outputs) {
      listeners.add(checks.watch(output));
      listeners.add(new Extraction(output, source, run));
    }
    if (dat) {
      DatParser.read(file, ofRun.steps(), new BlockDispatcher(listeners, Double.POSITIVE_INFINITY));
    } else {
      double end =
          run.hasStopped() ? status.latestConvergedTime(run.file("")) : Double.POSITIVE_INFINITY;
      FrdParser.read(file, ofRun.steps(), new BlockDispatcher(listeners, end), run.hasStopped());
    }
    listeners.forEach(listener -> listener.report(name, run));
  }

  @Override
  public boolean wasMisread(Output output) {
    return output instanceof CalculixOutput chosen
        && new EarlierReadings(template.cards()).mayBeWrong(chosen);
  }

  /** Hands each block up to a time to the listeners that want it. */
  private static final class BlockDispatcher implements BlockListener {
    private final List<BlockListener> all;
    private final double lastTime;
    private List<BlockListener> listening = List.of();

    BlockDispatcher(List<BlockListener> all, double lastTime) {
      this.lastTime = lastTime;
      this.all = all;
    }

    @Override
    public boolean begin(ResultBlock block) {
      boolean isLater = block.frame().mode() == 0 && block.frame().time().value() > lastTime;
      listening = all.stream().filter(listener -> !isLater && listener.begin(block)).toList();
      return !listening.isEmpty();
    }

    @Override
    public void row(ResultRow row) {
      listening.forEach(listener -> listener.row(row));
    }

    @Override
    public void skip(String kind) {
      all.forEach(listener -> listener.skip(kind));
    }
  }
}
