package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.Figures.PlaceShare;
import dev.limen.analysis.result.Figures.Sensitivity;
import dev.limen.analysis.result.Figures.ValueShare;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.VariableSummary;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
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

  /** No search finds β more closely than this. */
  private static final double LEAST_CHANGE = 1e-3;

  private static final String NOISE = "≈ 0";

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
        String source = ", as " + result.nameOf(analysis) + " found them" + Phrases.at(analysis);
        blocks.add(new Block.Note(introduction + source + "."));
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
        (analysis, outputs) -> each(outputs, InputSections::places));
  }

  private static List<Block> places(String output, List<PlaceShare> spots) {
    Table table = new Table().with(TEXT, "Hot spot of " + output).with(NUMBER, "Share of Pf");
    spots.forEach(spot -> table.add(spot.place(), Numbers.percent(spot.share())));
    return Block.beside(
        bars(output, spots, PlaceShare::place, PlaceShare::share),
        table.folded(ROWS_SHOWN, "The other %s places"));
  }

  static Section values(StudyResult result) {
    return of(
        result,
        "values",
        "Discrete variables",
        "The shares of Pf that each value holds",
        Figures::valueShares,
        (analysis, variables) -> each(variables, InputSections::shares));
  }

  private static List<Block> shares(String variable, List<ValueShare> values) {
    Table table = new Table().with(TEXT, variable).with(NUMBER, "Probability", "Share of Pf");
    for (ValueShare value : largestFirst(values, ValueShare::share)) {
      table.add(
          value.value(), Numbers.rounded(value.probability()), Numbers.percent(value.share()));
    }
    return Block.beside(
        bars(variable, values, ValueShare::value, ValueShare::share),
        table.folded(ROWS_SHOWN, "The other %s values"));
  }

  /** A bar for each of the largest shares of Pf. */
  private static <T> Block bars(
      String subject, List<T> items, Function<T, String> name, ToDoubleFunction<T> share) {
    List<T> shown = largestFirst(items, share).stream().limit(ROWS_SHOWN).toList();
    List<String> names = shown.stream().map(name).toList();
    List<Double> shares = shown.stream().map(share::applyAsDouble).toList();
    return Block.Chart.of(
        "bars",
        "Share of Pf: " + subject,
        Map.of("names", names, "shares", shares, "own", shown.size(), "whole", 1));
  }

  private static <T> List<T> largestFirst(List<T> items, ToDoubleFunction<T> size) {
    return items.stream()
        .sorted(Comparator.comparingDouble(item -> -size.applyAsDouble(item)))
        .toList();
  }

  private static <T> List<Block> each(
      Map<String, T> named, BiFunction<String, T, List<Block>> blocks) {
    List<Block> all = new ArrayList<>();
    named.forEach((name, part) -> all.addAll(blocks.apply(name, part)));
    return all;
  }

  static Section fields(StudyResult result) {
    return of(
        result,
        "fields",
        "Random fields",
        "The values of each field at the design point",
        Figures::fields,
        (analysis, fields) -> each(fields, (name, field) -> field(name, field.points())));
  }

  /** Over the one or two axes along which it is longest. */
  private static List<Block> field(String name, List<List<Double>> points) {
    int last = points.get(0).size() - 1;
    IntToDoubleFunction span =
        axis ->
            Collections.max(points, Comparator.comparing(point -> point.get(axis))).get(axis)
                - Collections.min(points, Comparator.comparing(point -> point.get(axis))).get(axis);
    List<Integer> longest =
        largestFirst(IntStream.range(0, last).boxed().toList(), span::applyAsDouble);
    boolean surface =
        last > 1 && span.applyAsDouble(longest.get(1)) > span.applyAsDouble(longest.get(0)) / 1000;
    List<Integer> axes = longest.stream().limit(surface ? 2 : 1).sorted().toList();
    List<List<Double>> drawn =
        points.stream()
            .map(point -> Stream.concat(axes.stream(), Stream.of(last)).map(point::get).toList())
            .sorted(Comparator.comparing(point -> point.get(0)))
            .toList();
    List<String> titles = axes.stream().map(List.of("x", "y", "z")::get).toList();
    Table table = new Table().with(TEXT, name).with(NUMBER, "Value", "At");
    for (int sign : List.of(1, -1)) {
      List<Double> extreme =
          Collections.min(points, Comparator.comparing(point -> sign * point.get(last)));
      String at =
          extreme.stream().limit(last).map(Numbers::rounded).collect(Collectors.joining(", "));
      table.add(sign > 0 ? "Least" : "Largest", Numbers.rounded(extreme.get(last)), at);
    }
    return List.of(
        Block.Chart.of(
            surface ? "surface" : "profile",
            name + " at the design point",
            Map.of("x", titles.get(0), "y", surface ? titles.get(1) : name, "points", drawn)),
        table);
  }

  static Section sensitivities(StudyResult result) {
    return of(
        result,
        "sensitivities",
        "Sensitivities",
        "The changes of β with each variable's mean and standard deviation",
        Figures::sensitivities,
        (analysis, slopes) -> slopes(result.variablesOf(analysis), analysis, slopes));
  }

  private static List<Block> slopes(
      List<VariableSummary> variables, AnalysisResult analysis, Map<String, Sensitivity> slopes) {
    Map<String, Double> factors =
        Objects.requireNonNullElse(analysis.overall().figures().partialFactors(), Map.of());
    Function<VariableSummary, Sensitivity> of =
        each -> withoutNoise(Objects.requireNonNull(slopes.get(each.name())), each.std());
    List<VariableSummary> ranked =
        largestFirst(
            variables.stream().filter(each -> slopes.containsKey(each.name())).toList(),
            each -> each.std() * Math.hypot(of.apply(each).mean(), of.apply(each).std()));
    Table table = new Table().with(TEXT, "Variable").with(NUMBER, "∂β/∂mean", "∂β/∂std");
    if (!factors.isEmpty()) {
      table.with(NUMBER, "Partial factor");
    }
    for (VariableSummary each : ranked) {
      List<String> cells =
          List.of(
              each.name(),
              figure(of.apply(each).mean(), of.apply(each).meanError()),
              figure(of.apply(each).std(), of.apply(each).stdError()),
              Numbers.beta(factors.get(each.name())));
      table.add(cells.subList(0, table.columns().size()));
    }
    List<VariableSummary> shown = ranked.stream().limit(ROWS_SHOWN).toList();
    Map<String, ?> pairs =
        Map.of(
            "names", shown.stream().map(VariableSummary::name).toList(),
            "Mean", shown.stream().map(each -> of.apply(each).mean() * each.std() / 10).toList(),
            "Std", shown.stream().map(each -> of.apply(each).std() * each.std() / 10).toList());
    List<Block> blocks =
        new ArrayList<>(
            Block.beside(
                Block.Chart.of("pairs", "Change of β when each rises by a tenth of the std", pairs),
                table.folded(ROWS_SHOWN, "The other %s variables")));
    if (table.rows().stream().anyMatch(row -> row.cells().contains(NOISE))) {
      blocks.add(
          new Block.Note(NOISE + " stands for a figure that cannot be told from its own noise."));
    }
    return blocks;
  }

  private static Sensitivity withoutNoise(Sensitivity slopes, double std) {
    BiFunction<Double, @Nullable Double, Double> kept =
        (slope, error) ->
            Math.abs(slope) * std < LEAST_CHANGE || (error != null && Math.abs(slope) < 3 * error)
                ? 0
                : slope;
    return new Sensitivity(
        kept.apply(slopes.mean(), slopes.meanError()),
        kept.apply(slopes.std(), slopes.stdError()),
        slopes.meanError(),
        slopes.stdError());
  }

  /** Down to the first digit of its standard error. */
  private static String figure(double slope, @Nullable Double error) {
    double unit = error == null || error == 0 ? 0 : Math.pow(10, Math.floor(Math.log10(error)));
    return slope == 0 ? NOISE : Numbers.rounded(unit == 0 ? slope : unit * Math.rint(slope / unit));
  }
}
