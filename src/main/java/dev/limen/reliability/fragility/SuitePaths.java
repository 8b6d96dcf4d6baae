package dev.limen.reliability.fragility;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.fragility.SuiteSurrogate.SuiteFits;
import dev.limen.surrogate.suite.SuitePosterior;
import dev.limen.surrogate.suite.SuitePosterior.SuiteWeights;
import dev.limen.surrogate.suite.SuiteTerms.SuiteBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;

/** Whole responses that are drawn from the surrogate, for all outputs together. */
final class SuitePaths {
  private final Suite suite;
  private final SuiteFits learned;
  private final int paths;
  private final List<DoubleUnaryOperator> responses;
  private final List<SuiteWeights> drawn = new ArrayList<>();

  SuitePaths(Suite suite, SuiteFits learned, int paths, RandomStream random) {
    this.suite = suite;
    this.learned = learned;
    this.paths = paths;
    responses = learned.outputs().stream().map(SuitePosterior::response).toList();
    SuiteBasis any =
        learned
            .terms()
            .at(suite.locate(suite.highest().intensity(), 0, new double[suite.dimension()]));
    long[] seeds = LongStream.generate(random::nextSeed).limit(responses.size()).toArray();
    for (double[] shares : learned.mixing()) {
      List<RandomStream> streams = Arrays.stream(seeds).mapToObj(RandomStream::new).toList();
      DoubleSupplier normal =
          () -> {
            double sum = 0;
            for (int k = 0; k < shares.length; k++) {
              sum += shares[k] == 0 ? 0 : shares[k] * streams.get(k).sample();
            }
            return sum;
          };
      drawn.add(learned.outputs().get(drawn.size()).draw(any, paths, normal));
    }
  }

  /** By output and path, with the noise of a new run; then the further terms of loss, if any. */
  double[][] at(SuiteBasis basis, RandomStream random) {
    int count = responses.size();
    double[][] noise = new double[count][];
    Arrays.setAll(noise, k -> random.normals(paths));
    double[][] values = new double[count + 1][paths];
    for (int k = 0; k < count; k++) {
      double size = learned.outputs().get(k).noise(basis, false);
      values[k] = drawn.get(k).at(basis, false);
      Vectors.add(values[k], size, Vectors.combine(learned.mixing()[k], noise, paths));
    }
    if (learned.lead() >= 0) {
      double size = learned.outputs().get(learned.lead()).noise(basis, true);
      values[count] =
          Vectors.plus(drawn.get(learned.lead()).at(basis, true), size, random.normals(paths));
    }
    return values;
  }

  boolean isLost(double[][] values, int path) {
    return learned.lead() >= 0
        && values[learned.lead()][path] + values[values.length - 1][path] > 0;
  }

  double[] outputs(double[][] values, int path) {
    double[] outputs = new double[suite.outputs()];
    for (int k = 0; k < outputs.length; k++) {
      outputs[k] = responses.get(k).applyAsDouble(values[k][path]);
    }
    return outputs;
  }
}
