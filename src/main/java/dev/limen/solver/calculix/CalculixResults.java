package dev.limen.solver.calculix;

import dev.limen.deck.Deck;
import dev.limen.solver.Output;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.ResultException;
import dev.limen.solver.ResultReader;
import dev.limen.solver.UnmatchedOutputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;

/** Reads {@link CalculixOutput}s, with one pass over the .dat file and one over the .frd file. */
public final class CalculixResults implements ResultReader {
  private static final String EMPTY_FRD = " 9999\r\n";

  private final String job;
  private final Deck deck;
  private final DeckFacts facts;
  private final Map<String, IdSet> nodeSets = new ConcurrentHashMap<>();

  /**
   * Surveys a deck, so that runs can be read without it.
   *
   * @throws dev.limen.io.BadInputException if CalculiX would skip a step of it in silence
   */
  public CalculixResults(String job, Deck deck) throws IOException {
    this.job = job;
    this.deck = deck;
    facts = DeckFacts.of(deck);
  }

  @Override
  public void read(Path folder, Collection<? extends Output> outputs, OutputCollector findings)
      throws IOException {
    if (!facts.hasStep() && hasNoResults(folder)) {
      throw new ResultException("CalculiX did no analysis, because the deck has no *STEP");
    }
    for (ResultFile file : ResultFile.values()) {
      List<Selection> selections = new ArrayList<>();
      for (Output output : outputs) {
        if (output instanceof CalculixOutput chosen && chosen.file() == file) {
          selections.add(new Selection(chosen, setOf(chosen)));
        }
      }
      if (!selections.isEmpty()) {
        read(folder, file, selections, findings);
      }
    }
  }

  private boolean hasNoResults(Path folder) {
    File dat = folder.resolve(job + ".dat").toFile();
    File frd = folder.resolve(job + ".frd").toFile();
    return dat.exists() && dat.length() == 0 && frd.length() <= EMPTY_FRD.length();
  }

  private void read(
      Path folder, ResultFile file, List<Selection> selections, OutputCollector findings)
      throws IOException {
    String name = job + "." + file.extension();
    Path path = ResultException.requireFile(folder, name);
    Traps traps = new Traps();
    Audience audience = new Audience(selections, traps);
    if (file == ResultFile.DAT) {
      DatParser.read(
          path, time -> Increments.anyEndsAt(folder.resolve(job + ".sta"), time), audience);
    } else {
      FrdParser.read(path, audience);
    }
    selections.forEach(selection -> selection.report(name, findings));
    traps.report(facts, findings);
  }

  private IntPredicate setOf(CalculixOutput output) {
    if (output.file() == ResultFile.DAT || output.where().set().isEmpty()) {
      return node -> true;
    }
    try {
      return nodeSets.computeIfAbsent(output.where().set(), this::findSet)::contains;
    } catch (IllegalArgumentException unknown) {
      throw new UnmatchedOutputException(output, String.valueOf(unknown.getMessage()));
    }
  }

  private IdSet findSet(String name) {
    try {
      return NodeSets.find(deck, name);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Hands each block to the listeners that want it. */
  private static final class Audience implements BlockListener {
    private final List<BlockListener> all = new ArrayList<>();
    private final List<BlockListener> listening = new ArrayList<>();

    Audience(List<Selection> selections, Traps traps) {
      all.addAll(selections);
      all.add(traps);
    }

    @Override
    public boolean begin(Block block) {
      listening.clear();
      for (BlockListener listener : all) {
        if (listener.begin(block)) {
          listening.add(listener);
        }
      }
      return !listening.isEmpty();
    }

    @Override
    public void row(Row row) {
      for (BlockListener listener : listening) {
        listener.row(row);
      }
    }

    @Override
    public void skip(String kind) {
      all.forEach(listener -> listener.skip(kind));
    }
  }
}
