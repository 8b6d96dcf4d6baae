package dev.limen.analysis.cache;

import dev.limen.execution.ModelDefinition;
import dev.limen.io.CsvCells;
import dev.limen.model.OutputValue;
import dev.limen.model.Provenance;
import dev.limen.store.StoreEntry;
import dev.limen.store.StoredRun;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Stored runs as rows, oldest first: what the deck was given, and what was read from the results.
 */
public final class StoredRunTable {
  private final List<StoreEntry> entries;
  private final List<ModelDefinition> models;
  private final Set<String> inputs = new TreeSet<>();

  /** Keys by heading: the study's name for an output, or else the key itself. */
  private final Map<String, String> outputs = new LinkedHashMap<>();

  StoredRunTable(List<StoreEntry> entries, List<ModelDefinition> models) {
    this.entries = entries;
    this.models = models;
    models.forEach(
        model ->
            model.outputs().forEach(output -> outputs.put(output.name(), output.output().key())));
    Set<String> unnamed = new LinkedHashSet<>();
    for (StoreEntry entry : entries) {
      inputs.addAll(entry.run().inputs().values().keySet());
      unnamed.addAll(entry.run().evaluation().outputs().keySet());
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
      row.add(CsvCells.asText(entry.run().evaluation().complaint()));
      csv.printRecord(row);
    }
    csv.flush();
  }

  private List<String> row(StoreEntry entry, DoubleFunction<String> number) {
    StoredRun run = entry.run();
    Map<String, OutputValue> values = run.evaluation().outputs();
    boolean answered =
        (run.evaluation().isAnswered() || !values.isEmpty())
            && values.values().stream().allMatch(value -> Double.isFinite(value.value()));
    List<String> row = new ArrayList<>();
    row.add(Provenance.shortKey(run.key()));
    row.add(run.finished().truncatedTo(ChronoUnit.SECONDS).toString());
    row.add(number.apply(run.wallTime().toMillis() / 1000.0));
    row.add(answered ? "answered" : "no_answer");
    Optional<ModelDefinition> own =
        models.stream().filter(model -> entry.model().startsWith(model.deckIdentity())).findFirst();
    row.add(models.isEmpty() ? "" : own.isPresent() ? "current" : "outdated");
    // Two models may read the same place of their own results.
    List<String> others =
        models.stream()
            .filter(model -> own.isPresent() && !entry.model().startsWith(model.deckIdentity()))
            .flatMap(model -> model.outputNames().stream())
            .toList();
    for (String name : inputs) {
      Object value = run.inputs().values().getOrDefault(name, "");
      row.add(value instanceof Double x ? number.apply(x) : CsvCells.asText(value.toString()));
    }
    for (var output : outputs.entrySet()) {
      OutputValue value = others.contains(output.getKey()) ? null : values.get(output.getValue());
      row.add(value == null || !Double.isFinite(value.value()) ? "" : number.apply(value.value()));
    }
    return row;
  }
}
