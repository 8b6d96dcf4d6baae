package dev.limen.reliability;

import dev.limen.expression.CompiledFormulas;
import dev.limen.expression.Formulas;
import dev.limen.study.Study;
import dev.limen.study.StudyFile;
import dev.limen.study.yaml.YamlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A formula study with its reference values. */
public record Benchmark(String name, String yaml, Map<String, Double> references) {
  private static final Path FOLDER = Path.of("examples", "benchmarks");

  public static List<Benchmark> all() {
    List<String[]> rows =
        YamlFile.read(FOLDER.resolve("references.csv")).lines().map(l -> l.split(",")).toList();
    List<Benchmark> all = new ArrayList<>();
    for (String[] row : rows.subList(1, rows.size())) {
      Map<String, Double> references = new HashMap<>();
      for (int i = 1; i < row.length; i++) {
        if (!row[i].isEmpty()) {
          references.put(rows.get(0)[i], Double.parseDouble(row[i]));
        }
      }
      all.add(new Benchmark(row[0], YamlFile.read(FOLDER.resolve(row[0] + ".yaml")), references));
    }
    return all;
  }

  /** The examples of the papers. */
  public static List<Benchmark> formSet() {
    return all().stream().filter(b -> b.references.containsKey("openturns_form_calls")).toList();
  }

  public static Benchmark named(String name) {
    return all().stream().filter(b -> b.name.equals(name)).findFirst().orElseThrow();
  }

  public static Benchmark of(String yaml) {
    return new Benchmark("unnamed", yaml, Map.of());
  }

  /** A column of references.csv; NaN where it is blank. */
  public double reference(String column) {
    return references.getOrDefault(column, Double.NaN);
  }

  public CountingLimitState limitState() {
    Study study = StudyFile.parse(Path.of(name), yaml, null);
    Formulas formulas = study.formulas();
    CompiledFormulas worksheet =
        new CompiledFormulas(formulas, study.variableNames(), formulas.limitStateNames(), Set.of());
    return new CountingLimitState(
        study.variables(),
        x -> {
          double[] row = worksheet.newRow();
          System.arraycopy(x, 0, row, 0, x.length);
          return worksheet.system(row);
        });
  }

  @Override
  public String toString() {
    return name;
  }
}
