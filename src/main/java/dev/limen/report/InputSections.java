package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the inputs do: the values of discrete variables, the fields, and the sensitivities. Each
 * comes from the best analysis that has it.
 */
final class InputSections {
  private static final int ROWS_SHOWN = 12;

  private InputSections() {}

  private static <T> Section of(
      StudyResult result,
      String id,
      String title,
      String introduction,
      Function<Figures, @Nullable Map<String, T>> part,
      BiFunction<AnalysisResult, Map<String, T>, List<Block>> content) {
    List<Block> blocks = new ArrayList<>();
    for (AnalysisResult analysis : StudyResult.byMerit(result.analyses())) {
      Map<String, T> found = part.apply(analysis.overall().figures());
      if (found != null && blocks.isEmpty()) {
        blocks.add(
            new Block.Note(
                introduction
                    + ", as "
                    + result.nameOf(analysis)
                    + " found them"
                    + Phrases.at(analysis)
                    + "."));
        blocks.addAll(content.apply(analysis, found));
      }
    }
    return new Section(id, title, blocks);
  }

  static Section hotSpots(StudyResult result) {
    return of(
        result,
        "hot-spots",
        "Hot spots",
        "The places at which an output has its extreme when the structure fails",
        Figures::hotSpots,
        (analysis, outputs) ->
            outputs.entrySet().stream()
                .flatMap(
                    output -> {
                      Block.Table table =
                          new Block.Table()
                              .with(TEXT, "Hot spot of " + output.getKey())
                              .with(NUMBER, "Share of Pf");
                      output
                          .getValue()
                          .forEach(
                              spot ->
                                  table.add(List.of(spot.place(), Numbers.percent(spot.share()))));
                      return Block.beside(
                          Bars.ofShares(
                              "Share of Pf: " + output.getKey(),
                              output.getValue(),
                              Figures.PlaceShare::place,
                              Figures.PlaceShare::share),
                          table.folded(ROWS_SHOWN, "The other %s places"))
                          .stream();
                    })
                .toList());
  }

  static Section values(StudyResult result) {
    return of(
        result,
        "values",
        "Discrete variables",
        "The shares of Pf that each value holds",
        Figures::valueShares,
        (analysis, variables) ->
            variables.entrySet().stream()
                .flatMap(
                    variable -> {
                      Block.Table table =
                          new Block.Table()
                              .with(TEXT, variable.getKey())
                              .with(NUMBER, "Probability", "Share of Pf");
                      variable.getValue().stream()
                          .sorted(Comparator.comparingDouble(value -> -value.share()))
                          .forEach(
                              value ->
                                  table.add(
                                      List.of(
                                          value.value(),
                                          Numbers.rounded(value.probability()),
                                          Numbers.percent(value.share()))));
                      return Block.beside(
                          Bars.ofShares(
                              "Share of Pf: " + variable.getKey(),
                              variable.getValue(),
                              Figures.ValueShare::value,
                              Figures.ValueShare::share),
                          table.folded(ROWS_SHOWN, "The other %s values"))
                          .stream();
                    })
                .toList());
  }

  static Section fields(StudyResult result) {
    return of(
        result,
        "fields",
        "Random fields",
        "The values of each field at the design point",
        Figures::fields,
        (analysis, fields) ->
            fields.entrySet().stream()
                .flatMap(field -> field(field.getKey(), field.getValue().points()).stream())
                .toList());
  }

  /** Over the one or two axes along which it is longest. */
  private static List<Block> field(String name, List<List<Double>> points) {
    int last = points.get(0).size() - 1;
    IntToDoubleFunction span =
        axis ->
            Collections.max(points, Comparator.comparing(point -> point.get(axis))).get(axis)
                - Collections.min(points, Comparator.comparing(point -> point.get(axis))).get(axis);
    List<Integer> longest =
        IntStream.range(0, last)
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -span.applyAsDouble(axis)))
            .toList();
    List<Integer> axes =
        longest.stream()
            .limit(
                last > 1
                        && span.applyAsDouble(longest.get(1))
                            > span.applyAsDouble(longest.get(0)) / 1000
                    ? 2
                    : 1)
            .sorted()
            .toList();
    List<List<Double>> drawn =
        points.stream()
            .map(point -> Stream.concat(axes.stream(), Stream.of(last)).map(point::get).toList())
            .sorted(Comparator.comparing(point -> point.get(0)))
            .toList();
    List<String> titles = axes.stream().map(List.of("x", "y", "z")::get).toList();
    Block.Table table = new Block.Table().with(TEXT, name).with(NUMBER, "Value", "At");
    for (int sign : List.of(1, -1)) {
      List<Double> extreme =
          Collections.min(points, Comparator.comparing(point -> sign * point.get(last)));
      table.add(
          List.of(
              sign > 0 ? "Least" : "Largest",
              Numbers.rounded(extreme.get(last)),
              extreme.stream()
                  .limit(last)
                  .map(Numbers::rounded)
                  .collect(Collectors.joining(", "))));
    }
    return List.of(
        Block.Chart.of(
            axes.size() > 1 ? "surface" : "profile",
            name + " at the design point",
            Map.of(
                "x", titles.get(0), "y", axes.size() > 1 ? titles.get(1) : name, "points", drawn)),
        table);
  }

  static Section sensitivities(StudyResult result) {
    return of(
        result,
        "sensitivities",
        "Sensitivities",
        "The changes of β with each variable's mean and standard deviation",
        Figures::sensitivities,
        (analysis, slopes) -> {
          Map<String, Double> factors =
              Objects.requireNonNullElse(analysis.overall().figures().partialFactors(), Map.of());
          Function<StudyResult.VariableSummary, Figures.Sensitivity> of =
              variable -> Objects.requireNonNull(slopes.get(variable.name()));
          List<StudyResult.VariableSummary> ranked =
              result.variablesOf(analysis).stream()
                  .filter(variable -> slopes.containsKey(variable.name()))
                  .sorted(
                      Comparator.comparingDouble(
                          variable ->
                              -variable.std()
                                  * Math.hypot(
                                      of.apply(variable).mean(), of.apply(variable).std())))
                  .toList();
          Block.Table table =
              new Block.Table().with(TEXT, "Variable").with(NUMBER, "∂β/∂mean", "∂β/∂std");
          if (!factors.isEmpty()) {
            table.with(NUMBER, "Partial factor");
          }
          ranked.forEach(
              variable ->
                  table.add(
                      List.of(
                              variable.name(),
                              Numbers.rounded(of.apply(variable).mean()),
                              Numbers.rounded(of.apply(variable).std()),
                              factors.containsKey(variable.name())
                                  ? Numbers.beta(factors.get(variable.name()))
                                  : "-")
                          .subList(0, table.columns().size())));
          List<StudyResult.VariableSummary> shown = ranked.stream().limit(ROWS_SHOWN).toList();
          return Block.beside(
              Block.Chart.of(
                  "pairs",
                  "Change of β when each rises by a tenth of the std",
                  Map.of(
                      "names",
                      shown.stream().map(StudyResult.VariableSummary::name).toList(),
                      "Mean",
                      shown.stream()
                          .map(variable -> of.apply(variable).mean() * variable.std() / 10)
                          .toList(),
                      "Std",
                      shown.stream()
                          .map(variable -> of.apply(variable).std() * variable.std() / 10)
                          .toList())),
              table.folded(ROWS_SHOWN, "The other %s variables"));
        });
  }
}
