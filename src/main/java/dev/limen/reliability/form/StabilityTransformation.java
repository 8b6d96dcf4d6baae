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
    return Vectors.plus(here.point(), lambda, permuted(here.hlrfStep()));
  }

  private double[] permuted(double[] d) throws SearchFailure {
    if (permutation.isEmpty()) {
      return d;
    }
    if (permutation.size() != d.length) {
      throw SearchFailure.of(
          "permutation has %d entries for %d variables. Give one for each variable.",
          permutation.size(), d.length);
    }
    return Vectors.of(
        d.length,
        row -> Integer.signum(permutation.get(row)) * d[Math.abs(permutation.get(row)) - 1]);
  }

  @Override
  public int patience() {
    return (int) Math.ceil(30 / lambda);
  }
}
