package dev.limen.reliability;

import dev.limen.reliability.ModelDescription.FieldSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A limit state as a free function of the outputs of its models. A formula is one model of all
 * variables, with an output for each named limit state.
 *
 * @param function takes the outputs of the models, in their order
 * @param jumps those that the formulas are known to make; slow to find
 */
public record Composition(
    List<ModelSource> models, OutputFunction function, Supplier<List<Jump>> jumps) {
  /** Joins the keys of a point's runs. */
  static final String BETWEEN_KEYS = " ";

  public List<String> outputs() {
    return models.stream().flatMap(model -> model.description().outputs().stream()).toList();
  }

  /** The indices, ascending, of the variables that any model reads. */
  public int[] read() {
    return models.stream()
        .flatMapToInt(model -> Arrays.stream(model.description().inputs().read()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The same with the coarse version of each model that has one; empty if none has. */
  public Optional<Composition> coarse() {
    List<ModelSource> cheap = models.stream().map(model -> model.coarse().orElse(model)).toList();
    return Optional.of(new Composition(cheap, function, jumps))
        .filter(unused -> !cheap.equals(models));
  }

  /** The models as one, whose runs are the limit state's responses. */
  public ModelDescription description() {
    ModelDescription first = models.get(0).description();
    if (models.size() == 1) {
      return first;
    }
    List<Optional<FieldSource>> fields = new ArrayList<>();
    for (ModelSource model : models) {
      int m = models.indexOf(model);
      for (int k = 0; k < model.description().outputs().size(); k++) {
        fields.add(
            model
                .description()
                .fields()
                .of(k)
                .map(
                    own ->
                        new FieldSource(
                            keys -> own.inRun().apply(keys.split(BETWEEN_KEYS, -1)[m]),
                            own.remeshes())));
      }
    }
    return ModelDescription.plain(
            InputMap.of(first.inputs().variables(), read()),
            outputs(),
            first.surrogate()::checkpoint)
        .withOutputs(outputs(), fields::get);
  }

  public boolean canCollapse() {
    return models.stream().anyMatch(model -> model.description().canCollapse());
  }

  /**
   * Runs each model at points of its own: side by side if the workers suffice for all the points,
   * and otherwise in turn.
   */
  public List<List<Response>> runEach(List<double[][]> byModel, int workers) {
    Stream<ModelSource.PendingRuns> inTurn =
        IntStream.range(0, models.size()).mapToObj(m -> models.get(m).submit(byModel.get(m)));
    if (byModel.stream().mapToInt(points -> points.length).sum() > workers) {
      return inTurn.map(ModelSource.PendingRuns::await).toList();
    }
    List<ModelSource.PendingRuns> pending = inTurn.toList();
    models.forEach(ModelSource::start);
    return ModelSource.PendingRuns.awaitAll(pending);
  }
}
