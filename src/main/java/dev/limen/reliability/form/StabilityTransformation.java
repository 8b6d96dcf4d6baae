package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import java.util.List;

/**
 * Yang's stability transformation: u ← u + λCd.
 *
 * @param permutation for each row of C, the column of its ±1 counted from 1, with that sign; empty
 *     for C = I
 */
record StabilityTransformation(double lambda, List<Integer> permutation) implements UpdateRule {
  @Override
  public double[] next(Linearization here) throws SearchFailure {
    double[] d = here.hlrfStep();
    if (permutation.isEmpty()) {
      return Vectors.plus(here.point(), lambda, d);
    }
    if (permutation.size() != d.length) {
      throw SearchFailure.of(
          "permutation has %d entries for %d variables. Give one for each variable.",
          permutation.size(), d.length);
    }
    double[] permuted =
        permutation.stream().mapToDouble(c -> Integer.signum(c) * d[Math.abs(c) - 1]).toArray();
    return Vectors.plus(here.point(), lambda, permuted);
  }
}
