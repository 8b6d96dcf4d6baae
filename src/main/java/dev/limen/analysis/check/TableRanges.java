package dev.limen.analysis.check;

import dev.limen.analysis.binding.EvaluationLog;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.result.RunTable;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.diagnostic.Severity;
import dev.limen.expression.TableMiss;
import dev.limen.expression.TableWatch;
import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.numerics.RandomStream;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.MethodStatus;
import dev.limen.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how likely {@code interp} is to be outside its table. A method need never go there, so this
 * samples the formulas on its own, from a mixture of widened distributions. It costs no run.
 */
public final class TableRanges {
  private static final int SAMPLES = 8000;
  private static final double[] WIDTHS = {1, 1.5, 2, 3};

  /** Of Pf: below the first share nothing is said, and above the second Pf may be far too low. */
  private static final double NEGLIGIBLE_SHARE = 0.01;

  private static final double GRAVE_SHARE = 0.1;

  /** Stands in for a Pf that was not found. */
  private static final double USUAL_PF = 1e-4;

  private static final Set<Code> OF_MISSING_VALUES =
      Set.of(Code.POINTS_WITHOUT_VALUE, Code.NO_ANSWER_NEARER);

  private final Study study;
  private final TableWatch watch;

  /** Without outputs, it watches only what the decks read. */
  private TableRanges(Study study, boolean hasOutputs) {
    this.study = study;
    watch =
        new TableWatch(
            study.formulas(),
            Stream.concat(study.variableNames().stream(), study.outputNames().stream()).toList(),
            hasOutputs || study.models().isEmpty() ? study.formulas().limitStateNames() : List.of(),
            study.models().stream()
                .flatMap(model -> model.deck().names().keySet().stream())
                .collect(Collectors.toSet()));
  }

  /** The outputs are those at the means, or none before that run. */
  static void requireMeansInside(Study study, Map<String, Double> outputs) {
    double[] values =
        study.outputNames().stream()
            .mapToDouble(name -> outputs.getOrDefault(name, Double.NaN))
            .toArray();
    List<TableMiss> misses =
        new TableRanges(study, !outputs.isEmpty()).watch.at(study.variables().means(), values);
    if (!misses.isEmpty()) {
      throw new BadInputException(
          study.source().file(), 0, "at the means, " + misses.get(0).explanation());
    }
  }

  /**
   * Once for each column: of the headline, or else of the first value of a sweep where it matters.
   */
  public static void warn(
      Study study, MethodResult headline, @Nullable Curve sweep, EvaluationLog log) {
    if (study.source().tables().isEmpty()) {
      return;
    }
    List<RunTable.RunRow> runs =
        log.rows().stream().filter(row -> !row.coarse() && row.evaluation().isAnswered()).toList();
    double[] outputs = outputs(study, runs);
    Estimate estimate = headline.outcome().estimate();
    var ranges = new TableRanges(study, !runs.isEmpty());
    List<Diagnostic> found = ranges.bySampling(outputs, estimate == null ? 0 : estimate.pf());
    if (sweep != null) {
      found.addAll(along(sweep, study, outputs, !runs.isEmpty()));
    }
    if (headline.outcome().status() == MethodStatus.NOT_CONVERGED
        || log.diagnostics().stream().anyMatch(each -> OF_MISSING_VALUES.contains(each.code()))) {
      found.addAll(ranges.ofOutputs(runs));
    }
    Set<String> told = new HashSet<>();
    found.stream().filter(each -> told.add(each.subject())).forEach(log::warn);
  }

  private static List<Diagnostic> along(
      Curve sweep, Study study, double[] outputs, boolean hasOutputs) {
    List<Diagnostic> found = new ArrayList<>();
    for (Curve.CurvePoint point : sweep.points()) {
      Map<String, Double> setting = Map.of(sweep.constant(), point.value());
      try {
        new TableRanges(study.at(setting), hasOutputs)
            .bySampling(outputs, Objects.requireNonNullElse(point.pf(), 0.0))
            .forEach(
                each ->
                    found.add(
                        each.withSeverity(Severity.CARE)
                            .after("At " + Numbers.settings(setting) + ": ")));
      } catch (BadInputException impossible) {
        // The sweep has said so at this value.
      }
    }
    return found;
  }

  /** The first value of each, since a run has only those of its own model. */
  private static double[] outputs(Study study, List<RunTable.RunRow> runs) {
    return study.outputNames().stream()
        .mapToDouble(
            name ->
                runs.stream()
                    .mapToDouble(run -> run.evaluation().value(name))
                    .filter(Double::isFinite)
                    .findFirst()
                    .orElse(Double.NaN))
        .toArray();
  }

  /** Only the method can tell how likely an output is to leave a table. This names the table. */
  private List<Diagnostic> ofOutputs(List<RunTable.RunRow> runs) {
    double[] means = study.variables().means();
    List<TableMiss> seen =
        runs.stream()
            .filter(run -> !study.models().isEmpty() && Double.isNaN(run.limitState()))
            .flatMap(run -> watch.at(means, outputs(study, List.of(run))).stream())
            .toList();
    return (seen.isEmpty() ? watch.possible() : seen)
        .stream()
            .filter(this::followsOutput)
            .map(
                miss ->
                    new Diagnostic(
                            Code.OUTSIDE_TABLE,
                            miss.column(),
                            (seen.isEmpty()
                                    ? "An output may leave a table: "
                                    : "An output leaves a table in some runs: ")
                                + miss.explanation())
                        .withSeverity(Severity.CARE))
            .toList();
  }

  private boolean followsOutput(TableMiss miss) {
    return !Collections.disjoint(study.formulas().reach(miss.names()), study.outputNames());
  }

  /** The outputs stay as they are, so a value that follows from one is left out. */
  private List<Diagnostic> bySampling(double[] outputs, double pf) {
    JointDistribution joint = study.variables();
    Set<String> arguments =
        study
            .formulas()
            .reach(watch.possible().stream().flatMap(miss -> miss.names().stream()).toList());
    int[] behind =
        IntStream.range(0, joint.dimension())
            .filter(i -> arguments.contains(study.variableNames().get(i)))
            .toArray();
    int[] widened =
        IntStream.range(0, joint.dimension())
            .filter(
                i -> Arrays.stream(behind).anyMatch(j -> i == j || joint.correlation(i, j) != 0))
            .toArray();
    Map<String, Double> probabilities = new LinkedHashMap<>();
    Map<String, TableMiss> examples = new HashMap<>();
    RandomStream random = new RandomStream(0);
    for (int n = 0; n < SAMPLES && !watch.possible().isEmpty(); n++) {
      double[] u = random.normals(joint.dimension());
      double square = 0;
      for (int i : widened) {
        u[i] *= WIDTHS[n * WIDTHS.length / SAMPLES];
        square += u[i] * u[i];
      }
      Set<String> columns = new HashSet<>();
      for (TableMiss miss : watch.at(joint.toPhysical(u), outputs)) {
        if (!followsOutput(miss) && columns.add(miss.column())) {
          probabilities.merge(miss.column(), weight(square, widened.length) / SAMPLES, Double::sum);
          examples.putIfAbsent(miss.column(), miss);
        }
      }
    }
    double scale = pf > 0 ? pf : USUAL_PF;
    List<Diagnostic> found = new ArrayList<>();
    probabilities.forEach(
        (column, probability) -> {
          if (probability > NEGLIGIBLE_SHARE * scale) {
            String text =
                String.format(
                    Locale.ROOT,
                    "A value lies outside its table with a probability of about %.1g, which Pf may lack. For example, %s",
                    probability,
                    Objects.requireNonNull(examples.get(column)).explanation());
            found.add(
                new Diagnostic(Code.OUTSIDE_TABLE, column, text)
                    .withSeverity(
                        probability > GRAVE_SHARE * scale ? Severity.DO_NOT_SIGN : Severity.CARE));
          }
        });
    return found;
  }

  /** The true density over that of the mixture, at this squared radius. */
  private static double weight(double square, int dimension) {
    return 1
        / Arrays.stream(WIDTHS)
            .map(
                width ->
                    Math.exp(square / 2 * (1 - 1 / (width * width)) - dimension * Math.log(width)))
            .average()
            .orElseThrow();
  }
}
