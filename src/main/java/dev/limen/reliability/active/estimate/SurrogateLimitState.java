package dev.limen.reliability.active.estimate;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.OutputFunction;
import dev.limen.reliability.Predictor;
import dev.limen.reliability.active.learn.InputSpace;
import dev.limen.reliability.active.learn.JointPrediction;
import dev.limen.reliability.active.learn.ModelSurrogate;
import dev.limen.reliability.sampling.UnansweredAs;
import dev.limen.surrogate.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The limit state as far as the runs show it: the exact expression of learned outputs, and the
 * learned regions in which the model collapses or gives no answer. Points are in standard space.
 */
public final class SurrogateLimitState implements Predictor {
  private final LimitState exact;
  private final OutputFunction function;
  private final InputSpace space;
  private final List<ModelSurrogate> models;
  private final double unit;
  private final UnansweredAs unanswered;
  private boolean undefinedSomewhere;

  /** Where the outputs stand among the quantities of all models, and where the regions do. */
  private final int[] outputs;

  private final List<RegionColumn> regions = new ArrayList<>();

  private record RegionColumn(int index, EvaluationStatus status) {}

  /** The unit is the size of the limit state that compares to 1 in a region's process. */
  public SurrogateLimitState(
      LimitState exact, List<ModelSurrogate> models, double unit, UnansweredAs unanswered) {
    this.exact = exact;
    this.function = exact.composition().function();
    this.space = models.get(0).space();
    this.models = models;
    this.unit = unit;
    this.unanswered = unanswered;
    IntStream.Builder found = IntStream.builder();
    int index = 0;
    for (ModelSurrogate model : models) {
      for (int k = 0; k < model.outputs().size(); k++) {
        found.add(index++);
      }
      for (var region : model.regions()) {
        regions.add(new RegionColumn(index++, region.status()));
      }
    }
    outputs = found.build().toArray();
  }

  /** Whether a point without an answer has been met, so that it matters what it is taken for. */
  public boolean lacksAnswers() {
    return undefinedSomewhere
        || regions.stream().anyMatch(region -> region.status == EvaluationStatus.NO_ANSWER);
  }

  public SurrogateLimitState with(UnansweredAs other) {
    return new SurrogateLimitState(exact, models, unit, other);
  }

  @Override
  public double[] outputs(double[] point) {
    double[][] physical = space.physical(new double[][] {point});
    return models.stream()
        .flatMapToDouble(
            model ->
                model.outputs().stream()
                    .mapToDouble(process -> process.values(model.space().inputsOf(physical))[0]))
        .toArray();
  }

  @Override
  public double[][] outputs(double[][] points, double score) {
    double[][] physical = space.physical(points);
    List<Quantiles> all = new ArrayList<>();
    for (ModelSurrogate model : models) {
      double[][] inputs = model.space().inputsOf(physical);
      model.outputs().forEach(process -> all.add(process.predict(inputs)));
    }
    return IntStream.range(0, points.length)
        .mapToObj(i -> Vectors.of(all.size(), k -> all.get(k).at(i, score)))
        .toArray(double[][]::new);
  }

  @Override
  public Function<double[][], double[]> of(LimitState other) {
    List<ModelSurrogate> moved =
        IntStream.range(0, models.size())
            .mapToObj(
                m ->
                    new ModelSurrogate(
                        new InputSpace(other.composition().models().get(m)),
                        models.get(m).outputs(),
                        models.get(m).regions(),
                        models.get(m).mixing()))
            .toList();
    return new SurrogateLimitState(other, moved, unit, unanswered)::values;
  }

  int modelCount() {
    return models.size();
  }

  public ModelSurrogate model(int index) {
    return models.get(index);
  }

  /** For each model, the loadings of its own errors in the margin of a point. */
  public List<double[]> loadings(double[] point) {
    double[] all = margins(new double[][] {point})[0].loadings();
    List<double[]> byModel = new ArrayList<>();
    int first = 0;
    for (ModelSurrogate model : models) {
      int count = model.quantities().size();
      byModel.add(Arrays.copyOfRange(all, first, first + count));
      first += count;
    }
    return byModel;
  }

  public boolean tellsProgress() {
    return models.stream().anyMatch(ModelSurrogate::tellsProgress);
  }

  List<double[]> modeDirections() {
    return models.stream()
        .flatMap(model -> model.outputs().stream())
        .flatMap(output -> output.modeDirections().stream())
        .toList();
  }

  public FreeFunction asFunction() {
    return new FreeFunction(
        this::values,
        space.dimension(),
        Branches.of(exact.composition().jumps().get().stream()),
        space.cases());
  }

  /** The best guess of a function that has the limit state's sign. */
  public double[] values(double[][] points) {
    checkpoint();
    double[][] physical = space.physical(points);
    List<double[]> medians = new ArrayList<>();
    for (ModelSurrogate model : models) {
      double[][] inputs = model.space().inputsOf(physical);
      model.quantities().forEach(quantity -> medians.add(quantity.values(inputs)));
    }
    return values(medians, i -> physical[i], points.length);
  }

  boolean failsThrough(int output, double[] point) {
    return function.failsThrough(output, space.physical(new double[][] {point})[0], outputs(point));
  }

  /** Joint draws of that function, by point, then by path. */
  double[][] draw(double[][] points, int paths, RandomStream random) {
    double[][] physical = space.physical(points);
    double[][][] draws = new JointPrediction(models, physical).draw(paths, random);
    return IntStream.range(0, points.length)
        .mapToObj(
            i ->
                values(
                    Arrays.stream(draws).map(quantity -> quantity[i]).toList(),
                    path -> physical[i],
                    paths))
        .toArray(double[][]::new);
  }

  /** From a row for each quantity, with so many columns. */
  private double[] values(List<double[]> rows, IntFunction<double[]> physical, int count) {
    double[] values = new double[count];
    double[] column = new double[rows.size()];
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < column.length; k++) {
        column[k] = rows.get(k)[i];
      }
      values[i] = value(physical.apply(i), column);
    }
    return values;
  }

  /** From all quantities. Where the expression is undefined, a point has no answer. */
  private double value(double[] physical, double[] quantities) {
    double value = function.value(physical, outputsAmong(quantities));
    if (Double.isNaN(value)) {
      undefinedSomewhere = true;
      value = unanswered == UnansweredAs.SAFE ? Double.MAX_VALUE : -Double.MAX_VALUE;
    }
    for (RegionColumn region : regions) {
      boolean fails =
          region.status == EvaluationStatus.COLLAPSED || unanswered == UnansweredAs.FAILED;
      double outside = unit * quantities[region.index];
      value = fails ? Math.min(value, outside) : Math.max(value, -outside);
    }
    return value;
  }

  private double[] outputsAmong(double[] quantities) {
    double[] own = regions.isEmpty() ? quantities : new double[outputs.length];
    for (int k = 0; k < own.length; k++) {
      own[k] = quantities[outputs[k]];
    }
    return own;
  }

  /** The loadings are those of each model's quantities in turn. */
  public Margin[] margins(double[][] points) {
    checkpoint();
    double[][] physical = space.physical(points);
    JointPrediction prediction = new JointPrediction(models, physical);
    Margin[] margins = new Margin[points.length];
    Arrays.setAll(
        margins,
        i -> {
          UnaryOperator<double[]> quantities = prediction.at(i);
          return Margin.of(
              errors -> value(physical[i], quantities.apply(errors)), prediction.size());
        });
    return margins;
  }

  /** The correlations between the errors of these points' margins. */
  public double[][] correlations(double[][] points, Margin[] margins) {
    JointPrediction prediction = new JointPrediction(models, space.physical(points));
    double[][] sum = new double[points.length][points.length];
    for (int field = 0; field < prediction.size(); field++) {
      int k = field;
      double[] loadings = Vectors.of(points.length, i -> margins[i].loadings()[k]);
      double[][] own = Vectors.norm(loadings) > 0 ? prediction.correlations(k) : new double[0][];
      for (int i = 0; i < own.length; i++) {
        for (int j = 0; j < own.length; j++) {
          sum[i][j] += loadings[i] * loadings[j] * own[i][j];
        }
      }
    }
    IntStream.range(0, sum.length).forEach(i -> sum[i][i] = 1);
    return sum;
  }

  private void checkpoint() {
    exact.composition().models().get(0).description().surrogate().checkpoint();
  }
}
