package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.NUMBER;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Curve.CurvePoint;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.reliability.MethodStatus;
import dev.limen.report.Block.Row;
import dev.limen.report.Block.RowEmphasis;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reliability against a constant, from {@code sweep} and {@code solve}. */
final class CurvesSection {

  private CurvesSection() {}

  static Section of(StudyResult result) {
    List<Block> blocks = new ArrayList<>();
    for (AnalysisResult analysis : result.analyses()) {
      Curve curve = analysis.sweep() != null ? analysis.sweep() : analysis.solve();
      if (curve == null) {
        continue;
      }
      Double own =
          analysis.solve() != null || analysis.constants() == null
              ? curve.value()
              : analysis.constants().get(curve.constant());
      curve = withOwnValue(curve, own, analysis.overall());
      String name = result.nameOf(analysis);
      String marked =
          own == null ? "" : " Its result is for the marked value, " + analysis.setting() + ".";
      String swept = "Reliability against " + curve.constant() + ", by " + name + "." + marked;
      blocks.add(new Block.Note(analysis.sweep() != null ? swept : solution(curve, name)));
      if (curve.points().stream()
          .anyMatch(point -> point.pf() != null || point.lastEstimate() != null)) {
        blocks.add(charts(curve, result));
      }
      blocks.add(table(curve, result));
    }
    return new Section("curves", "What-if curves", blocks);
  }

  /** Marks the value of the headline, and adds its point if the sweep left it out. */
  private static Curve withOwnValue(Curve curve, @Nullable Double own, LimitStateResult headline) {
    List<CurvePoint> points = new ArrayList<>(curve.points());
    Figures figures = headline.figures();
    if (own != null
        && headline.converged()
        && points.stream().noneMatch(point -> point.value() == own)) {
      points.add(
          new CurvePoint(
              own,
              headline.status(),
              figures.beta(),
              figures.pf(),
              figures.interval(),
              -1,
              -1,
              null,
              null));
    }
    return new Curve(curve.constant(), own, points, curve.fragility());
  }

  private static String solution(Curve curve, String name) {
    String found =
        curve.value() == null
            ? "no value of " + curve.constant() + " that meets the target"
            : "that %s = %s meets the target"
                .formatted(curve.constant(), Numbers.quantity(curve.value()));
    return name + " found " + found + ". These are the values that it tried.";
  }

  private static Block charts(Curve curve, StudyResult result) {
    LinePlot beta = new LinePlot(curve.constant(), "β");
    LinePlot pf = new LinePlot(curve.constant(), "Pf");
    for (CurvePoint point :
        curve.points().stream().sorted(Comparator.comparingDouble(CurvePoint::value)).toList()) {
      Curve.LastEstimate last = point.lastEstimate();
      beta.add(point.value(), point.beta(), null);
      // A last estimate shows as its band alone.
      pf.add(point.value(), point.pf(), last == null ? point.interval() : last.interval());
    }
    beta.with("solution", curve.value()).with("target", result.targetBeta());
    pf.with("solution", curve.value());
    return new Block.Beside(
        List.of(
            beta.chart("index", "Reliability index"),
            pf.chart("probability", "Failure probability")));
  }

  private static Block table(Curve curve, StudyResult result) {
    boolean formula = !result.hasSolver();
    Table table =
        ResultRows.table(curve.constant()).with(NUMBER, formula ? "Evaluations" : "Solver runs");
    for (CurvePoint point : curve.points()) {
      List<String> cells =
          List.of(
              Numbers.quantity(point.value()),
              Phrases.words(point.status()),
              Phrases.beta(point.beta(), point.pf(), point.interval()),
              Phrases.probability(point.pf(), point.interval()),
              Numbers.interval(point.interval()),
              point.evaluations() < 0
                  ? "-"
                  : Phrases.whole(formula ? point.evaluations() : point.solverRuns()));
      List<String> notes =
          Stream.concat(
                  Stream.ofNullable(point.message()),
                  Stream.ofNullable(point.lastEstimate()).map(Phrases::lastEstimate))
              .toList();
      table.rows().add(new Row(cells, emphasis(point, curve), notes));
    }
    return table;
  }

  private static RowEmphasis emphasis(CurvePoint point, Curve curve) {
    if (point.status() != MethodStatus.CONVERGED) {
      return RowEmphasis.UNFINISHED;
    }
    return curve.value() != null && curve.value() == point.value()
        ? RowEmphasis.QUOTED
        : RowEmphasis.PLAIN;
  }
}
