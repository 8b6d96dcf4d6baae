package dev.limen.verification;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A structure with a closed-form solution, and its models. */
record Problem(String title, String text, List<Solver> solvers, List<Specimen> specimens) {

  /** A CalculiX problem with one model for each of the labels, which commas divide. */
  static Problem of(String title, String text, String labels, Function<String, Specimen> model) {
    return new Problem(
        title, text, Solver.CALCULIX, Stream.of(labels.split(",\\s+")).map(model).toList());
  }
}
