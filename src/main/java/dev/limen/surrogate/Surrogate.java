package dev.limen.surrogate;

import dev.limen.numerics.RandomStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * What has been learned of one model, as a function of its physical inputs. The caller chooses the
 * runs of each fit. The fit goes on from the transformations and hyperparameters that the last one
 * of the same name found, whoever asked for it. The same calls in the same order give the same
 * processes. Not for several threads at once.
 */
public final class Surrogate {
  private final List<Axis> axes;
  private final Set<String> capacities;
  private final Runnable checkpoint;
  private final Map<String, ModelSelection> outputs = new HashMap<>();
  private final Map<String, KinkSelection> kinks = new HashMap<>();
  private final Map<String, GaussianProcessClassifier> regions = new HashMap<>();

  /**
   * For a model with one input on each of these axes.
   *
   * @param checkpoint is called at each step of a fit, and may throw to end it
   */
  public Surrogate(List<Axis> axes, Runnable checkpoint) {
    this(axes, Set.of(), checkpoint);
  }

  /**
   * @param capacities the outputs that may have a cusp where an imperfection is zero
   */
  public Surrogate(List<Axis> axes, Set<String> capacities, Runnable checkpoint) {
    this.capacities = capacities;
    this.checkpoint = checkpoint;
    this.axes = List.copyOf(axes);
  }

  /**
   * Fits the process of one output.
   *
   * @param seconds this output's part of the time that fitting may take between two runs
   */
  public GaussianProcess fit(String output, OutputData data, double seconds, RandomStream random) {
    return selection(output, data).fit(data, seconds, random);
  }

  /**
   * The same where some runs may give only lower bounds.
   *
   * @return the data, with a noisy value in place of each bound
   */
  public OutputData fitWithBounds(
      String output, OutputData data, double seconds, RandomStream random) {
    ModelSelection selection = selection(output, data);
    var bounds = new LowerBounds(data);
    OutputData guess =
        bounds.exist()
            ? bounds.under(selection.best(), bounds.under(selection.best(), bounds.firstGuess()))
            : data;
    selection.fit(guess, seconds, random);
    return bounds.exist() ? bounds.under(selection.best(), guess) : data;
  }

  /**
   * For the data to which an output was last fitted: each run's latent value, less what the other
   * runs predict for it when no fitted structure may explain it away.
   */
  public double[] residuals(String output, OutputData data) {
    KinkSelection kinked = kinks.get(output);
    return (kinked == null ? selection(output, data).best() : kinked.leader())
        .plainProcess(data)
        .leaveOneOutErrors();
  }

  /**
   * For the data to which an output was last fitted: processes of other values in the same runs.
   */
  public SharedKernel sharedKernel(String output, OutputData data) {
    CandidateModel best = selection(output, data).best();
    return new SharedKernel(best.process(data), values -> best.scale(data.withValues(values)));
  }

  /**
   * Fits the process of a censored output (Tobin, 1958). Expectation propagation turns the bounds
   * into noisy observations, whose likelihood has the same gradient as theirs (Rasmussen and
   * Williams, 2006, section 5.5).
   *
   * @return those observations, for {@link #process}
   */
  public OutputData fitCensored(
      String output, CensoredData data, double seconds, RandomStream random) {
    ModelSelection selection = selection(output, data.blank());
    ExpectationPropagation bounds = data.under(selection.best());
    selection.fit(
        data.blank().withLatent(bounds.observations(), bounds.errorVariances()), seconds, random);
    bounds = data.under(selection.best());
    bounds.holdSureEntries();
    return data.blank().withLatent(bounds.observations(), bounds.errorVariances());
  }

  /** The process of the data to which an output was last fitted. */
  public GaussianProcess process(String output, OutputData data) {
    return selection(output, data).best().process(data);
  }

  /**
   * For the data to which an output was last fitted: that smooth process, and any with kinks or a
   * jump.
   */
  public Ensemble withKinks(String output, OutputData data, double seconds) {
    return kinks
        .computeIfAbsent(output, name -> new KinkSelection(selection(output, data), axes))
        .fit(data, seconds);
  }

  /** Lets work on the processes be ended as a fit can be. */
  public void checkpoint() {
    checkpoint.run();
  }

  private ModelSelection selection(String output, OutputData data) {
    return outputs.computeIfAbsent(
        output,
        name -> new ModelSelection(axes, data.scaling(), capacities.contains(name), checkpoint));
  }

  /**
   * Fits a process that is negative inside a region of the inputs.
   *
   * @param signs -1 for the runs inside the region and 1 for the others
   * @param predictors outputs that may explain the region, with about unit scatter
   */
  public GaussianProcess classify(
      String region,
      double[][] inputs,
      double[] signs,
      List<Function<double[][], double[]>> predictors) {
    return regions
        .computeIfAbsent(
            region, name -> new GaussianProcessClassifier(axes, /* holdsSureRuns= */ false))
        .fit(inputs, signs, predictors)
        .process();
  }
}
