package dev.limen.analysis.run;

import dev.limen.analysis.binding.BoundModel;
import dev.limen.analysis.picture.MeshPainter;
import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.NearestRun;
import dev.limen.analysis.result.NearestRun.MeshPicture;
import dev.limen.analysis.result.NearestRun.RunCurves;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.system.Assessor;
import dev.limen.execution.CachedModel;
import dev.limen.io.Numbers;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.model.Provenance;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.Composition;
import dev.limen.reliability.DesignPoint;
import dev.limen.solver.OutputHistory;
import dev.limen.solver.ResultReader;
import dev.limen.study.Study;
import dev.limen.study.model.OutputLabel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The output that the limit state follows most at the design point, and the runs that show it.
 *
 * @param runs of its model, the nearest to the design point first
 */
record GoverningOutput(
    CachedModel solver, String name, String label, List<Evaluation> runs, double distance) {
  private static final int MOST_CURVES = 25;

  /** A longer curve keeps the extremes of so many stretches. */
  private static final int STRETCHES = 300;

  private static final int FEWEST_ROWS = 4;

  static Optional<GoverningOutput> of(
      Assessor assessment,
      Study at,
      List<DesignPoint> points,
      Map<String, AnalysisResult.OutputFigures> known) {
    double[] physical =
        at.variables()
            .toPhysical(points.get(ResultConverter.shown(DesignPoint.shares(points))).point());
    Map<String, GoverningOutput> outputs = new HashMap<>();
    for (CachedModel solver : assessment.model().solvers()) {
      BoundModel model =
          assessment.model().overSolver(solver, at, List.of(), assessment.evaluations());
      ToDoubleFunction<Inputs> distance =
          OutputsAtPoints.distanceFrom(physical, model, at.variables());
      var nearest =
          model.binding().runs().entrySet().stream()
              .filter(run -> run.getValue().hasValues())
              .sorted(Comparator.comparingDouble(run -> distance.applyAsDouble(run.getKey())))
              .toList();
      List<Evaluation> runs = nearest.stream().map(Map.Entry::getValue).toList();
      for (String name : runs.isEmpty() ? List.<String>of() : solver.definition().outputNames()) {
        outputs.put(
            name,
            new GoverningOutput(
                solver,
                name,
                at.source().reported().getOrDefault(name, OutputLabel.NONE).label(name),
                runs,
                distance.applyAsDouble(nearest.get(0).getKey())));
      }
    }
    Composition whole = assessment.whole(at, Map.of()).composition();
    List<GoverningOutput> used =
        whole.outputs().stream().map(outputs::get).filter(Objects::nonNull).toList();
    if (used.isEmpty() || used.size() < whole.outputs().size()) {
      return Optional.empty();
    }
    double[] values =
        Vectors.of(
            used.size(),
            k ->
                Optional.ofNullable(known.get(used.get(k).name))
                    .map(AnalysisResult.OutputFigures::atDesignPoint)
                    .orElse(used.get(k).value()));
    double[] changes =
        Vectors.of(
            values.length,
            k ->
                whole
                    .function()
                    .resolution(
                        physical,
                        values,
                        Vectors.times(0.01 * values[k], Vectors.axis(values.length, k))));
    return Optional.of(used.get(Vectors.indexOfLargest(changes)));
  }

  private double value() {
    return runs.get(0).value(name);
  }

  /** From the kept files of the runs; empty if those show neither a mesh nor a curve. */
  Optional<NearestRun> show(StudyResult result, AnalysisResult analysis) throws IOException {
    String run = runs.get(0).provenance().run();
    List<Figures.PlaceShare> hotSpots =
        Optional.ofNullable(analysis.overall().figures().hotSpots())
            .map(all -> all.get(name))
            .orElse(List.of());
    MeshPicture picture =
        solver
            .ask(ResultReader::view, run, name, mesh -> MeshPainter.paint(mesh, hotSpots))
            .orElse(null);
    RunCurves curves = picture == null ? curves() : null;
    return picture == null && curves == null
        ? Optional.empty()
        : Optional.of(
            new NearestRun(
                result.audit().started(),
                result.nameOf(analysis) + Phrases.at(analysis),
                Provenance.shortKey(run),
                label,
                value(),
                distance,
                picture,
                curves));
  }

  /** Of the nearest run, and of others that are spread evenly by their distance. */
  private @Nullable RunCurves curves() throws IOException {
    int count = Math.min(MOST_CURVES, runs.size());
    List<OutputHistory> found = new ArrayList<>();
    for (int i = 0; i < count && (i == 0 || !found.isEmpty()); i++) {
      String run = runs.get(i * runs.size() / count).provenance().run();
      solver
          .ask(ResultReader::history, run, name, GoverningOutput::thinned)
          .filter(it -> it.points().size() >= FEWEST_ROWS)
          .ifPresent(found::add);
    }
    return found.isEmpty()
        ? null
        : new RunCurves(
            found.get(0).isByTime(),
            found.stream()
                .map(
                    it ->
                        it.points().stream()
                            .map(point -> List.of(rounded(point[0]), rounded(point[1])))
                            .toList())
                .toList());
  }

  private static double rounded(double value) {
    return Double.parseDouble(Numbers.quantity(value));
  }

  private static OutputHistory thinned(OutputHistory history) {
    List<double[]> all = history.points();
    int length = 1 + all.size() / STRETCHES;
    Set<Integer> kept = new TreeSet<>();
    for (int start = 0; start < all.size(); start += length) {
      List<Integer> rows =
          IntStream.range(start, Math.min(all.size(), start + length)).boxed().toList();
      Comparator<Integer> byValue = Comparator.comparingDouble(row -> all.get(row)[1]);
      kept.addAll(
          List.of(
              0, Collections.min(rows, byValue), Collections.max(rows, byValue), all.size() - 1));
    }
    return new OutputHistory(history.isByTime(), kept.stream().map(all::get).toList());
  }
}
