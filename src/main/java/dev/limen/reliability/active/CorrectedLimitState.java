package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.ForwardingLimitState;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A limit state in which each model that has a coarse version is two: that version, and after it
 * its {@link MeshCorrection}.
 */
final class CorrectedLimitState extends ForwardingLimitState {
  /**
   * Where a part of an output stands among the outputs here. A model without a coarse version has
   * no part.
   */
  private record PartColumns(@Nullable CorrectedPart part, int value, int correction) {
    double of(double[] outputs) {
      return part == null ? outputs[value] : part.fine(outputs[value], outputs[correction]);
    }

    double severity(double[] outputs) {
      return (part == null ? 1 : part.sign()) * of(outputs);
    }
  }

  private final LimitState fine;
  private final List<List<CorrectedPart>> parts;
  private final List<LimitState> models = new ArrayList<>();

  /** For each output of the fine limit state. */
  private final List<List<PartColumns>> sources = new ArrayList<>();

  private int unansweredCoarse;

  /** Takes the parts of each model; none for one that is learned as it is. */
  CorrectedLimitState(LimitState fine, List<List<CorrectedPart>> parts) {
    super(fine);
    this.fine = fine;
    this.parts = parts;
    for (int m = 0; m < parts.size(); m++) {
      LimitState model = fine.models().get(m);
      List<CorrectedPart> own = parts.get(m);
      int first = outputs().size();
      for (int k = 0; k < model.outputs().size(); k++) {
        int output = k;
        sources.add(
            own.isEmpty()
                ? List.of(new PartColumns(null, first + k, 0))
                : IntStream.range(0, own.size())
                    .filter(p -> own.get(p).output() == output)
                    .mapToObj(p -> new PartColumns(own.get(p), first + p, first + own.size() + p))
                    .toList());
      }
      if (own.isEmpty()) {
        models.add(model);
      } else {
        CoarseRuns coarse = new CoarseRuns(model, own);
        models.addAll(List.of(coarse, new MeshCorrection(model, coarse, own)));
      }
    }
  }

  List<List<CorrectedPart>> parts() {
    return parts;
  }

  List<MeshCorrection> corrections() {
    return models.stream()
        .filter(MeshCorrection.class::isInstance)
        .map(MeshCorrection.class::cast)
        .toList();
  }

  /** As {@link #parts}, with any hot spots that the runs have shown since. */
  List<List<CorrectedPart>> partsNeeded(List<double[]> failures) {
    Iterator<MeshCorrection> corrections = corrections().iterator();
    return parts.stream()
        .map(own -> own.isEmpty() ? own : corrections.next().partsNeeded(failures))
        .toList();
  }

  int unansweredCoarse() {
    return unansweredCoarse;
  }

  @Override
  public List<LimitState> models() {
    return models;
  }

  @Override
  public List<String> outputs() {
    return models.stream().flatMap(model -> model.outputs().stream()).toList();
  }

  @Override
  public List<List<Response>> evaluateEach(List<double[][]> byModel) {
    return IntStream.range(0, models.size())
        .mapToObj(m -> models.get(m).evaluate(byModel.get(m)))
        .toList();
  }

  /** Without the runs that teach nothing, since the coarse model has no answer there. */
  List<List<Response>> usable(List<List<Response>> byModel) {
    return IntStream.range(0, models.size())
        .mapToObj(
            m -> {
              boolean coarse = models.get(m) instanceof CoarseRuns;
              List<Response> kept =
                  byModel.get(m).stream()
                      .filter(run -> run.answered() ? CoarseRuns.isWhole(run) : !coarse)
                      .toList();
              unansweredCoarse += coarse ? byModel.get(m).size() - kept.size() : 0;
              return kept;
            })
        .toList();
  }

  private PartColumns governing(int output, double[] outputs) {
    return Collections.max(
        sources.get(output), Comparator.comparingDouble(source -> source.severity(outputs)));
  }

  double[] fineOutputs(double[] outputs) {
    return Vectors.of(sources.size(), k -> governing(k, outputs).of(outputs));
  }

  /**
   * The hot spot of the fine mesh that gives one of its outputs; empty if that is corrected whole,
   * or not at all.
   */
  Optional<String> place(int output, double[] outputs) {
    return Optional.ofNullable(governing(output, outputs).part)
        .map(CorrectedPart::places)
        .map(CorrectedPart.PlacePair::name);
  }

  @Override
  public double value(double[] physical, double[] outputs) {
    return fine.value(physical, fineOutputs(outputs));
  }
}
