package dev.limen.solver.calculix;

import dev.limen.deck.Deck;
import dev.limen.solver.Output;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.ResultException;
import dev.limen.solver.ResultReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Reads {@link CalculixOutput}s, with one pass over the .dat file and one over the .frd file. */
public final class CalculixResults implements ResultReader {
  private static final String EMPTY_FRD = " 9999\r\n";

  private final Deck deck;
  private final DeckSummary summary;
  private final Map<String, IdSet> nodeSets = new HashMap<>();

  /**
   * Reads the deck, so that runs can be read without it.
   *
   * @throws dev.limen.io.BadInputException if CalculiX would skip a step of it in silence
   */
  public CalculixResults(Deck deck) throws IOException {

    this.deck = deck;
    summary = DeckSummary.of(deck);
  }

  @Override
  public void read(Path folder, Collection<? extends Output> outputs, OutputCollector collector)
      throws IOException {
    if (!summary.hasStep() && hasNoResults(folder)) {
      throw new ResultException("CalculiX did no analysis, because the deck has no *STEP");
    }
    for (ResultFile file : ResultFile.values()) {
      List<OutputExtractor> extractors = new ArrayList<>();
      for (Output output : outputs) {
        if (output instanceof CalculixOutput chosen && chosen.file() == file) {
          extractors.add(new OutputExtractor(chosen, setOf(chosen)));
        }
      }
      if (!extractors.isEmpty()) {
        read(folder, file, extractors, collector);
      }
    }
  }

  private boolean hasNoResults(Path folder) {
    File dat = folder.resolve(deck.jobName() + ".dat").toFile();
    File frd = folder.resolve(deck.jobName() + ".frd").toFile();
    return dat.exists() && dat.length() == 0 && frd.length() <= EMPTY_FRD.length();
  }

  private void read(
      Path folder, ResultFile file, List<OutputExtractor> extractors, OutputCollector collector)
      throws IOException {
    String name = deck.jobName() + "." + file.extension();
    Path path = ResultException.requireFile(folder, name);
    PlausibilityCheck plausibility = new PlausibilityCheck();
    BlockDispatcher dispatcher = new BlockDispatcher(extractors, plausibility);
    if (file == ResultFile.DAT) {
      DatParser.read(path, dispatcher);
    } else {
      FrdParser.read(path, dispatcher);
    }
    extractors.forEach(extractor -> extractor.report(name, collector));
    plausibility.report(summary, collector);
  }

  private synchronized IntPredicate setOf(CalculixOutput output) throws IOException {
    if (output.file() == ResultFile.DAT || output.where().set().isEmpty()) {
      return node -> true;
    }
    IdSet nodes = nodeSets.get(output.where().set());
    if (nodes == null) {
      nodes = NodeSets.find(deck, output);
      nodeSets.put(output.where().set(), nodes);
    }
    return nodes::contains;
  }

  /** Hands each block to the listeners that want it. */
  private static final class BlockDispatcher implements BlockListener {
    private final List<BlockListener> all = new ArrayList<>();
    private final List<BlockListener> listening = new ArrayList<>();

    BlockDispatcher(List<OutputExtractor> extractors, PlausibilityCheck plausibility) {
      all.addAll(extractors);
      all.add(plausibility);
    }

    @Override
    public boolean begin(ResultBlock block) {
      listening.clear();
      all.stream().filter(listener -> listener.begin(block)).forEach(listening::add);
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
