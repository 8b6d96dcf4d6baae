package dev.limen.reliability.active.coarse;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.ModelDescription;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.Response;
import dev.limen.reliability.RunBudget;
import dev.limen.reliability.active.learn.InputSpace;
import dev.limen.reliability.hotspot.MatchedFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What turns the outputs of a coarse model into those of the fine one, as a model of its own
 * (Kennedy and O'Hagan, 2000). It varies little, so a few fine runs show it.
 */
final class MeshCorrection implements ModelSource {

  private final ModelSource fine;
  private final ModelDescription description;
  private final CoarseRuns coarse;
  private final List<CorrectedPart> parts;
  private final List<MatchedFields> fields;
  private final List<RunPair> pairs = new ArrayList<>();
  private int runs;

  MeshCorrection(ModelSource fine, CoarseRuns coarse, List<CorrectedPart> parts) {
    this.fine = fine;
    this.coarse = coarse;
    this.parts = parts;
    ModelDescription own = fine.description();
    fields = MatchedFields.ofEachOutput(own);
    description =
        own.withOutputs(
            parts.stream()
                .map(part -> part.name(own.outputs()) + " over the coarse model's")
                .toList(),
            part -> Optional.empty());
  }

  /** Those in which both have an answer. */
  List<RunPair> pairs() {
    return pairs;
  }

  int unansweredCoarse() {
    return coarse.unanswered();
  }

  int runs() {
    return runs;
  }

  /** The parts that the runs so far call for. */
  List<CorrectedPart> partsNeeded(List<double[]> failures) {
    return parts.stream()
        .collect(Collectors.groupingBy(CorrectedPart::output, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .flatMap(
            own ->
                new HotSpotPairing(
                        description.inputs(),
                        pairs,
                        coarse.fields().get(own.getKey()),
                        fields.get(own.getKey()))
                    .extend(own.getValue(), failures).stream())
        .toList();
  }

  @Override
  public PendingRuns submit(double[][] points) {
    return fine.submit(points).map(run -> between(coarse.at(run.point()), run));
  }

  @Override
  public List<Response> known() {
    List<Response> cheap = coarse.answered();
    return fine.known().stream()
        .flatMap(
            run ->
                run.answered()
                    ? cheap.stream()
                        .filter(other -> isAt(other, run))
                        .limit(1)
                        .map(other -> between(other, run))
                        .filter(fidelity()::teaches)
                    : Stream.of(between(run, run)))
        .toList();
  }

  private boolean isAt(Response cheap, Response run) {
    return Vectors.distance(cheap.point(), run.point()) < InputSpace.ROUNDING
        && Arrays.equals(constantsOf(cheap, coarse), constantsOf(run, fine));
  }

  private static double[] constantsOf(Response run, ModelSource model) {
    return Arrays.copyOfRange(
        run.inputs(), model.description().inputs().size(), run.inputs().length);
  }

  /** Its outputs are NaN unless both runs have an answer. */
  private Response between(Response cheap, Response run) {
    runs++;
    if (!cheap.answered() || !run.answered()) {
      Response unknown =
          run.status() == EvaluationStatus.LOWER_BOUND ? run.as(EvaluationStatus.NO_ANSWER) : run;
      return unknown.withOutputs(
          Vectors.of(parts.size(), p -> Double.NaN), new double[parts.size()]);
    }
    pairs.add(new RunPair(cheap, run));
    Response guide = coarse.inParts(cheap);
    return run.withOutputs(
        corrections(pairs.get(pairs.size() - 1)),
        Vectors.of(
            parts.size(),
            p ->
                Math.hypot(
                        guide.outputResolutions()[p],
                        run.outputResolutions()[parts.get(p).output()])
                    / Math.abs(parts.get(p).base(guide.outputs()[p]))));
  }

  double[] corrections(RunPair pair) {
    double[] guide = coarseParts(pair);
    return Vectors.of(
        parts.size(),
        p ->
            parts
                .get(p)
                .between(
                    guide[p], parts.get(p).in(pair.fine(), fields, CorrectedPart.PlacePair::fine)));
  }

  double[] coarseParts(RunPair pair) {
    return coarse.inParts(pair.coarse()).outputs();
  }

  @Override
  public ModelDescription description() {
    return description;
  }

  @Override
  public void start() {
    fine.start();
  }

  @Override
  public RunBudget budget() {
    return fine.budget();
  }

  @Override
  public Fidelity fidelity() {
    return new Fidelity(false, () -> 1, Optional.of(coarse));
  }
}
