package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.NearestRun;
import dev.limen.analysis.result.NearestRun.MarkedPlace;
import dev.limen.analysis.result.NearestRun.MeshPicture;
import dev.limen.analysis.result.NearestRun.PictureMark;
import dev.limen.analysis.result.NearestRun.RunCurves;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The structure, or the curves of the runs, at the run nearest the design point. */
final class NearestRunSection {
  private NearestRunSection() {}

  static Section of(Optional<NearestRun> run) {
    return new Section(
        "nearest-run",
        "The run nearest the design point",
        run.map(NearestRunSection::blocks).orElse(List.of()));
  }

  private static List<Block> blocks(NearestRun run) {
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Note(
            String.format(
                Locale.ROOT,
                "Run %s lies %.2f standard deviations from the design point of %s. The output that governs there is %s, which is %s in this run.",
                run.run(),
                run.distance(),
                run.analysis(),
                run.output(),
                Numbers.quantity(run.value()))));
    RunCurves curves = run.curves();
    if (curves != null) {
      blocks.add(
          Block.Chart.of(
              "histories",
              "What the output is taken from, in " + Numbers.count(curves.runs().size(), "run"),
              Map.of(
                  "x",
                  curves.byTime() ? "Time or load factor" : "Row of the result file",
                  "y",
                  run.output(),
                  "curves",
                  curves.runs())));
    }
    MeshPicture picture = run.picture();
    if (picture != null) {
      boolean plain = picture.levels().isEmpty();
      blocks.add(
          new Block.Picture(
              plain ? "The mesh" : run.output(),
              picture.sides(),
              plain ? List.of() : picture.colours(),
              picture.levels().stream().map(Numbers::rounded).toList()));
      blocks.add(
          new Block.Note(
              "The undeformed mesh in true proportions, "
                  + joined(picture.size(), " × ")
                  + " along x, y and z. Beams are drawn as lines, and shells without thickness. "
                  + (plain
                      ? "The run's files have no values of this output across the mesh."
                      : "The colours show the output's quantity at each node or element, at its worst point and time. In solids that may be an integration point, inside the surface. Grey parts have no value.")
                  + (picture.sides().size() > 1 ? " The second view is from behind and below." : "")
                  + (picture.sides().stream()
                          .flatMap(side -> side.marks().stream())
                          .anyMatch(PictureMark::hidden)
                      ? " A dashed mark lies inside the structure or behind it."
                      : "")));
      if (!picture.places().isEmpty()) {
        blocks.add(places(picture.places()));
      }
    }
    return blocks;
  }

  private static Table places(List<MarkedPlace> places) {
    Table table =
        new Table()
            .with(TEXT, "Mark", "Place", "x, y, z", "In this run")
            .with(NUMBER, "Share of Pf");
    for (MarkedPlace place : places) {
      table.add(
          String.valueOf(table.rows().size() + 1),
          place.name(),
          joined(place.position(), ", "),
          place.governs() ? "the output is read here" : "",
          place.share() == null ? "-" : Numbers.percent(place.share()));
    }
    return table;
  }

  private static String joined(List<Double> numbers, String between) {
    return numbers.stream().map(Numbers::rounded).collect(Collectors.joining(between));
  }
}
