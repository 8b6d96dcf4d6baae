package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** Constructions in standard space that {@link RealVector} lacks. */
final class Vectors {
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private Vectors() {}

  static RealVector of(int dimension, IntToDoubleFunction entry) {
    double[] entries = new double[dimension];
    Arrays.setAll(entries, entry);
    return new ArrayRealVector(entries, false);
  }

  static RealVector axis(int dimension, int index) {
    return of(dimension, i -> i == index ? 1 : 0);
  }

  static List<RealVector> axes(int dimension) {
    return IntStream.range(0, dimension).mapToObj(i -> axis(dimension, i)).toList();
  }

  /** A number between 1 and 2 that stands in no simple ratio to those of other indices. */
  static double irregular(int index) {
    return Math.pow(2, ((index + 1) * GOLDEN_RATIO) % 1);
  }

  /** What is left of a vector without its part along a unit direction. */
  static RealVector across(RealVector vector, RealVector unit) {
    return vector.combine(1, -vector.dotProduct(unit), unit);
  }

  /** Gram-Schmidt, leaving out each vector of which no more than a given share is new. */
  static List<RealVector> orthonormal(List<RealVector> vectors, double negligibleShare) {
    List<RealVector> basis = new ArrayList<>();
    for (RealVector vector : vectors) {
      RealVector rest = vector;
      for (RealVector unit : basis) {
        rest = across(rest, unit);
      }
      if (rest.getNorm() > negligibleShare * vector.getNorm()) {
        basis.add(rest.unitVector());
      }
    }
    return basis;
  }

  /** An orthonormal basis of what the vectors span at right angles to a normal. */
  static List<RealVector> tangents(RealVector normal, List<RealVector> vectors) {
    List<RealVector> basis =
        orthonormal(Stream.concat(Stream.of(normal), vectors.stream()).toList(), 0.01);
    return basis.subList(1, basis.size());
  }

  static RealVector combination(List<RealVector> vectors, IntToDoubleFunction weight) {
    RealVector sum = new ArrayRealVector(vectors.get(0).getDimension());
    for (int i = 0; i < vectors.size(); i++) {
      sum.combineToSelf(1, weight.applyAsDouble(i), vectors.get(i));
    }
    return sum;
  }
}
