package dev.limen.solver.table;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.Excerpts;
import dev.limen.solver.Output;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import dev.limen.solver.ResultException;
import dev.limen.solver.ResultReader;
import dev.limen.solver.RunReader;
import dev.limen.solver.UnmatchedOutputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads {@link PatternOutput}s, with one pass over each file. */
public final class PatternResults implements ResultReader {
  private static final int QUOTED_LINES = 6;

  @Override
  public void read(Path folder, Collection<? extends Output> outputs, OutputCollector collector)
      throws IOException {
    Map<List<Path>, List<PatternOutput>> bySource = new LinkedHashMap<>();
    for (Output output : outputs) {
      if (output instanceof PatternOutput pattern) {
        bySource.computeIfAbsent(source(folder, pattern), files -> new ArrayList<>()).add(pattern);
      }
    }
    for (var source : bySource.entrySet()) {
      List<PatternSearch> searches = new ArrayList<>();
      List<String> lastLines = new ArrayList<>();
      for (Path file : source.getKey()) {
        List<PatternSearch> inFile = source.getValue().stream().map(PatternSearch::new).toList();
        lastLines.addAll(search(file, inFile));
        searches.addAll(inFile);
      }
      for (PatternOutput output : source.getValue()) {
        List<RowReducer> found =
            searches.stream()
                .filter(search -> search.found(output))
                .map(PatternSearch::matches)
                .toList();
        collector.put(output, choose(output, found, lastLines));
      }
    }
  }

  private static List<Path> source(Path folder, PatternOutput output) throws IOException {
    if (output.file() != null) {
      return List.of(ResultException.requireFile(folder, output.file()));
    }
    return List.of(RunReader.STANDARD_OUTPUT, RunReader.STANDARD_ERROR).stream()
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .toList();
  }

  private static Collection<String> search(Path file, List<PatternSearch> searches)
      throws IOException {
    Deque<String> lastLines = new ArrayDeque<>();
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        for (PatternSearch search : searches) {
          search.take(line);
        }
        if (!line.isBlank() && lastLines.add(line) && lastLines.size() > QUOTED_LINES) {
          lastLines.removeFirst();
        }
      }
    }
    return lastLines;
  }

  private static OutputValue choose(
      PatternOutput output, List<RowReducer> found, List<String> lastLines) {
    String place = Objects.requireNonNullElse(output.file(), "what the solver printed");
    if (lastLines.isEmpty()) {
      throw new ResultException(
          output.file() == null
              ? "the solver printed nothing"
              : "the solver left " + place + " empty");
    }
    String pattern = "the pattern '" + output.pattern() + "' matches ";
    if (found.isEmpty()) {
      throw new UnmatchedOutputException(
          output, pattern + "nothing in " + place + ", which ends: " + Excerpts.lines(lastLines));
    }
    String matches =
        pattern + found.stream().mapToLong(RowReducer::rows).sum() + " times in " + place;
    Reducer all = new Reducer(output.rows().reduction());
    found.forEach(stream -> all.addAll(stream.reducer()));
    if (all.count() == 0) {
      throw new UnmatchedOutputException(
          output, matches + ", so there is no row " + output.rows().number());
    }
    if (all.isAmbiguous() && !isEchoed(found)) {
      String advice =
          output.rows().number() == RowSelection.ALL
              ? ". Narrow it, add row: last, or "
              : ", on two streams whose order is not known. Narrow it, or ";
      throw new UnmatchedOutputException(output, matches + advice + Reduction.ADVICE + ".");
    }
    return all.result();
  }

  /** Whether one value was printed to both streams. */
  private static boolean isEchoed(List<RowReducer> found) {
    return found.stream().allMatch(stream -> stream.reducer().count() == 1)
        && found.stream().map(stream -> stream.reducer().result().value()).distinct().count() == 1;
  }
}
