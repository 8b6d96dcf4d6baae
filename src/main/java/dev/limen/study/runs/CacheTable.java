package dev.limen.study.runs;

import dev.limen.solver.OutputValue;
import dev.limen.solver.RunOutcome;
import dev.limen.store.StoreEntry;
import dev.limen.store.StoredRun;
import dev.limen.study.model.SolverModel;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/**
 * Stored runs as rows, oldest first: what the deck was given, and what was read from the results.
 */
public final class CacheTable {
  private final List<StoreEntry> entries;
  private final @Nullable String deck;
  private final Set<String> inputs = new TreeSet<>();

  /** Keys by heading: the study's name for an output, or else the key itself. */
  private final Map<String, String> outputs = new LinkedHashMap<>();

  CacheTable(List<StoreEntry> entries, @Nullable SolverModel model) {
    this.entries = entries;
    this.deck = model == null ? null : StudyStore.deckIdentity(model.deck());
    if (model != null) {
      model.outputs().forEach(output -> outputs.put(output.name(), output.output().key()));
    }
    Set<String> unnamed = new LinkedHashSet<>();
    for (StoreEntry entry : entries) {
      inputs.addAll(entry.run().inputs().keySet());
      unnamed.addAll(values(entry.run()).keySet());
    }
    unnamed.removeAll(outputs.values());
    unnamed.forEach(key -> outputs.putIfAbsent(key, key));
  }

  public int size() {
    return entries.size();
  }

  public long runsWithResultFiles() {
    return entries.stream().filter(entry -> entry.resultBytes() > 0).count();
  }

  public long resultBytes() {
    return entries.stream().mapToLong(StoreEntry::resultBytes).sum();
  }

  public List<String> headings() {
    List<String> headings =
        new ArrayList<>(List.of("run", "finished", "seconds", "status", "deck"));
    headings.addAll(inputs);
    headings.addAll(outputs.keySet());
    return headings;
  }

  public Stream<List<String>> rows(DoubleFunction<String> number) {
    return entries.stream().map(entry -> row(entry, number));
  }

  /** With every digit, and with the complaint of each run that has no answer. */
  public void writeCsv(Appendable out) throws IOException {
    CSVPrinter csv = new CSVPrinter(out, CSVFormat.DEFAULT);
    csv.printRecord(
        Stream.concat(headings().stream(), Stream.of("complaint")).map(CsvCells::asText));
    for (StoreEntry entry : entries) {
      List<String> row = row(entry, Double::toString);
      row.add(
          entry.run().outcome() instanceof RunOutcome.NoAnswer none
              ? CsvCells.asText(none.complaint())
              : "");
      csv.printRecord(row);
    }
    csv.flush();
  }

  private List<String> row(StoreEntry entry, DoubleFunction<String> number) {
    StoredRun run = entry.run();
    Map<String, OutputValue> values = values(run);
    boolean answered =
        run.outcome() instanceof RunOutcome.Answered
            && values.values().stream().allMatch(value -> Double.isFinite(value.value()));
    List<String> row = new ArrayList<>();
    row.add(Run.shortKey(run.key()));
    row.add(run.finished().truncatedTo(ChronoUnit.SECONDS).toString());
    row.add(number.apply(run.wallTime().toMillis() / 1000.0));
    row.add(answered ? "answered" : "no_answer");
    row.add(deck == null ? "" : entry.model().startsWith(deck) ? "current" : "outdated");
    for (String name : inputs) {
      Double value = run.inputs().get(name);
      row.add(value == null ? "" : number.apply(value));
    }
    for (String key : outputs.values()) {
      OutputValue value = values.get(key);
      row.add(value == null || !Double.isFinite(value.value()) ? "" : number.apply(value.value()));
    }
    return row;
  }

  private static Map<String, OutputValue> values(StoredRun run) {
    return run.outcome() instanceof RunOutcome.Answered answer ? answer.values() : Map.of();
  }
}
