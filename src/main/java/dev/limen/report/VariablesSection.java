package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.CODE;
import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.Figures.PhysicalDesignPoint;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.VariableSummary;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Importance factors and design points, beside each variable's mean. */
final class VariablesSection {
  private static final int MOST_BARS = 16;
  private static final int MOST_DESIGN_POINTS = 8;

  private VariablesSection() {}

  /** The best converged analysis that found a design point. */
  static Optional<AnalysisResult> source(StudyResult result) {
    return StudyResult.byMerit(result.analyses()).stream()
        .filter(analysis -> !analysis.overall().figures().designPoints().isEmpty())
        .findFirst();
  }

  static Section of(StudyResult result) {
    AnalysisResult source = source(result).orElse(null);
    if (source == null) {
      return withoutDesignPoint(result.variables());
    }
    Figures figures = source.overall().figures();
    PhysicalDesignPoint chosen = figures.designPoints().get(figures.shownDesignPoint());
    var shown =
        new PhysicalDesignPoint(
            chosen.beta(),
            chosen.share(),
            chosen.designPoint(),
            Objects.requireNonNullElse(figures.importance(), chosen.importance()),
            chosen.limitState());
    List<VariableSummary> ranked =
        result.variablesOf(source).stream()
            .sorted(Comparator.comparingDouble(variable -> -share(shown, variable)))
            .toList();
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Note(introduction(source, chosen, result)));
    List<Block> tables = table(ranked, shown);
    blocks.add(chart(ranked, shown));
    blocks.addAll(tables);
    blocks.addAll(notes(ranked));
    if (result.designPointDeck() != null) {
      String place = "The deck at the design point is in the folder " + result.designPointDeck();
      blocks.add(
          new Block.Note(
              place + " beside this report, ready to run and open in a post-processor."));
    }
    if (figures.designPoints().size() > 1) {
      blocks.addAll(severalPoints(ranked, figures));
    }
    return new Section("variables", "Importance and design point", blocks);
  }

  private static String introduction(
      AnalysisResult source, PhysicalDesignPoint point, StudyResult result) {
    return "The design point is the most likely way to fail, as "
        + result.nameOf(source)
        + " found it"
        + Phrases.at(source)
        + Phrases.given(source)
        + (point.limitState() == null ? "" : ", on the limit state " + point.limitState())
        + ". An importance factor is a variable's share of the scatter that leads there."
        + (source.update().evidence() == null
            ? ""
            : " The means, deviations and quantiles here are those before the evidence.");
  }

  private static Section withoutDesignPoint(List<VariableSummary> variables) {
    Table table = momentTable(variables);
    variables.forEach(variable -> table.add(moments(variable, variables)));
    String why = "No analysis ended with a design point, so there are no importance factors.";
    List<Block> blocks = new ArrayList<>(List.of(new Block.Note(why)));
    blocks.addAll(firstRowsThenFold(table));
    blocks.addAll(notes(variables));
    return new Section("variables", "Variables", blocks);
  }

  private static List<Block> notes(List<VariableSummary> variables) {
    return variables.stream()
        .map(VariableSummary::explanation)
        .filter(note -> !note.isEmpty())
        .<Block>map(Block.Note::new)
        .toList();
  }

  private static Block chart(List<VariableSummary> ranked, PhysicalDesignPoint point) {
    List<String> names = new ArrayList<>();
    List<Double> shares = new ArrayList<>();
    int own = barsShown(ranked.size());
    for (VariableSummary variable : ranked.subList(0, own)) {
      names.add(variable.name());
      shares.add(share(point, variable));
    }
    List<VariableSummary> rest = ranked.subList(own, ranked.size());
    if (!rest.isEmpty()) {
      names.add("the other " + rest.size());
      shares.add(rest.stream().mapToDouble(variable -> share(point, variable)).sum());
    }
    return Block.Chart.of(
        "bars", "Importance factors", Map.of("names", names, "shares", shares, "own", own));
  }

  private static List<Block> table(List<VariableSummary> ranked, PhysicalDesignPoint point) {
    Table table = momentTable(ranked).with(NUMBER, "Design point", "From the mean", "Importance");
    for (VariableSummary variable : ranked) {
      double value = value(point, variable);
      double shift = (value - variable.mean()) / variable.std();
      List<String> cells = moments(variable, ranked);
      cells.add(variable.format(value));
      cells.add(
          Double.isFinite(shift) && variable.texts() == null && variable.hasMoments()
              ? String.format(Locale.ROOT, "%+.2f std", shift)
              : "-");
      cells.add(Numbers.percent(share(point, variable)));
      table.add(cells);
    }
    return firstRowsThenFold(table);
  }

  private static List<Block> severalPoints(List<VariableSummary> ranked, Figures figures) {
    List<PhysicalDesignPoint> all = figures.designPoints();
    List<PhysicalDesignPoint> points = all.subList(0, Math.min(all.size(), MOST_DESIGN_POINTS));
    Table table = new Table().with(TEXT, "Design point");

    // The names of files must be able to wrap.
    boolean texts = ranked.stream().anyMatch(variable -> variable.texts() != null);
    for (int number = 1; number <= points.size(); number++) {
      table.with(texts ? CODE : NUMBER, Integer.toString(number));
    }
    List<String> betas = row("β", points, point -> Numbers.beta(point.beta()));
    table.rows().add(new Block.Row(betas, Block.RowEmphasis.QUOTED, List.of()));
    if (points.stream().anyMatch(point -> point.limitState() != null)) {
      table.add(
          row("Limit state", points, point -> Objects.requireNonNullElse(point.limitState(), "-")));
    }
    if (points.get(0).share() != null) {
      table.add(
          row(
              "Share of Pf",
              points,
              point -> Numbers.percent(Objects.requireNonNull(point.share()))));
    }
    for (VariableSummary variable : ranked) {
      table.add(row(variable.name(), points, point -> variable.format(value(point, variable))));
    }
    String more =
        points.size() < all.size()
            ? " Here are the nearest " + points.size() + "; results.json has all."
            : "";
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Note(Phrases.designPointChoice(figures) + more));
    blocks.addAll(firstRowsThenFold(table));
    return blocks;
  }

  private static List<String> row(
      String title, List<PhysicalDesignPoint> points, Function<PhysicalDesignPoint, String> cell) {
    return Stream.concat(Stream.of(title), points.stream().map(cell)).toList();
  }

  private static List<Block> firstRowsThenFold(Table table) {
    return table.folded(barsShown(table.rows().size()), "The other %s variables");
  }

  /** The last bar stands for all the rest, if there are too many. */
  private static int barsShown(int variables) {
    return variables <= MOST_BARS ? variables : MOST_BARS - 1;
  }

  private static Table momentTable(List<VariableSummary> all) {
    Table table = new Table().with(TEXT, "Variable", "Distribution");
    return (hasNotes(all) ? table.with(TEXT, "Note") : table)
        .with(NUMBER, "Mean", "Std", "5%", "95%");
  }

  private static boolean hasNotes(List<VariableSummary> all) {
    return all.stream().anyMatch(variable -> variable.note() != null);
  }

  private static List<String> moments(VariableSummary variable, List<VariableSummary> all) {
    List<String> cells =
        new ArrayList<>(
            List.of(variable.label(), Objects.requireNonNullElse(variable.distribution(), "-")));
    if (hasNotes(all)) {
      cells.add(Objects.requireNonNullElse(variable.note(), ""));
    }
    cells.addAll(variable.statistics());
    return cells;
  }

  private static double share(PhysicalDesignPoint point, VariableSummary variable) {
    return point.importance().getOrDefault(variable.name(), 0.0);
  }

  private static double value(PhysicalDesignPoint point, VariableSummary variable) {
    return point.designPoint().getOrDefault(variable.name(), Double.NaN);
  }
}
