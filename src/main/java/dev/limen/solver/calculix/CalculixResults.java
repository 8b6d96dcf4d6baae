package dev.limen.solver.calculix;

import dev.limen.deck.Deck;
import dev.limen.deck.FileSearch;
import dev.limen.solver.FieldSink;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.ResultException;
import dev.limen.solver.ResultReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Reads {@link CalculixOutput}s, with one pass over the .dat file and one over the .frd file. */
public final class CalculixResults implements ResultReader {
  private static final String EMPTY_FRD = " 9999\r\n";

  private final Deck deck;
  private final DeckSummary summary;

  /**
   * Reads what the deck tells of all runs.
   *
   * @throws dev.limen.io.BadInputException if CalculiX would skip a step without a message
   */
  public CalculixResults(Deck deck) throws IOException {
    this.deck = deck;
    summary = DeckSummary.of(deck);
  }

  public ProgressReader progress() {
    return new StatusFile(deck.jobName() + ".sta", summary.staticPeriods());
  }

  @Override
  public void read(OutputCollector run) throws IOException {
    File dat = run.file(deck.jobName() + ".dat").toFile();
    File frd = run.file(deck.jobName() + ".frd").toFile();
    boolean empty = dat.exists() && dat.length() == 0 && frd.length() <= EMPTY_FRD.length();
    if (empty && !summary.hasStep()) {
      throw new ResultException("CalculiX did no analysis, because the deck has no *STEP");
    }
    for (List<CalculixOutput> outputs : run.wanted(CalculixOutput.class, CalculixOutput::file)) {
      List<BlockListener> listeners = new ArrayList<>(List.of(new PlausibilityCheck(summary)));
      List<Extraction> extractions = new ArrayList<>();
      for (CalculixOutput output : outputs) {
        extractions.add(new Extraction(output, setOf(output, run), run.field(output)));
      }
      extractions.forEach(each -> listeners.add(each.firstPass()));
      parse(outputs.get(0).file(), listeners, run);
      List<BlockListener> again =
          extractions.stream().flatMap(each -> each.secondPass().stream()).toList();
      if (!again.isEmpty()) {
        parse(outputs.get(0).file(), again, run);
      }
    }
  }

  private void parse(ResultFile file, List<BlockListener> listeners, OutputCollector run)
      throws IOException {
    String name = deck.jobName() + "." + file.extension();
    if (file == ResultFile.DAT) {
      DatParser.read(run.requireFile(name), summary.steps(), new BlockDispatcher(listeners));
    } else {
      FrdParser.read(run.requireFile(name), summary.steps(), new BlockDispatcher(listeners));
    }
    listeners.forEach(listener -> listener.report(name, run));
  }

  /** The way from a file's blocks to one output. */
  private final class Extraction {
    private final CalculixOutput output;
    private final IntPredicate nodes;
    private final FieldSink field;
    private final OutputExtractor first;

    Extraction(CalculixOutput output, IntPredicate nodes, FieldSink field) {
      this.output = output;
      this.nodes = nodes;
      this.field = field;
      first = new OutputExtractor(output, nodes, summary.specialNodes(), field);
    }

    BlockListener firstPass() {
      return filtered(StepEnds.ifNeeded(output, first));
    }

    /** Only the first pass can tell which two frames to keep for a time that is not printed. */
    Optional<BlockListener> secondPass() {
      return Optional.of(first.aroundTime())
          .filter(frames -> !frames.isEmpty())
          .map(
              frames ->
                  filtered(
                      new TimeInterpolation(
                          output,
                          frames,
                          new OutputExtractor(output, nodes, summary.specialNodes(), field))));
    }

    private BlockListener filtered(BlockListener last) {
      return DerivedQuantity.ifNeeded(
          output,
          summary,
          AuxiliaryNodes.ifNeeded(
              output, summary.specialNodes(), HarmonicResponse.ifNeeded(output, last)));
    }
  }

  /** From the run's own files, since its mesh may differ from every other run's. */
  private IntPredicate setOf(CalculixOutput output, OutputCollector run) throws IOException {
    if (!output.needsDeck()) {
      return node -> true;
    }
    Path main = run.file(deck.mainFile());
    IdSet nodes =
        Files.isRegularFile(main)
            ? NodeSets.find(main, new FileSearch(run.file("")), output)
            : NodeSets.find(deck.sources().get(0).path(), deck.search(), output);
    return nodes::contains;
  }

  /** Hands each block to the listeners that want it. */
  private static final class BlockDispatcher implements BlockListener {
    private final List<BlockListener> all;
    private List<BlockListener> listening = List.of();

    BlockDispatcher(List<BlockListener> all) {
      this.all = all;
    }

    @Override
    public boolean begin(ResultBlock block) {
      listening = all.stream().filter(listener -> listener.begin(block)).toList();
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
