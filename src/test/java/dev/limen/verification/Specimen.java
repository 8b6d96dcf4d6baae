package dev.limen.verification;

import dev.limen.verification.Check.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One model of a problem, with the checks on it. */
final class Specimen {
  final String label;
  final Function<Solver, String> deck;
  final List<Check> checks = new ArrayList<>();

  Specimen(String label, Function<Solver, String> deck) {
    this.label = label;
    this.deck = deck;
  }

  /** A CalculiX deck. Its label starts with the type of its elements. */
  Specimen(String label, String deck) {
    this(label, solver -> deck);
  }

  Check dat(String output, String formula, double value) {
    return from(output, formula, value, "dat");
  }

  Check frd(String output, String formula, double value) {
    return from(output, formula, value, "frd");
  }

  Check both(String output, String formula, double value) {
    return from(output, formula, value, "dat", "frd");
  }

  private Check from(String output, String formula, double value, String... files) {
    List<Source> sources =
        Stream.of(files)
            .map(file -> new Source(file, "{quantity: %s, from: %s}".formatted(output, file)))
            .toList();
    return add(new Check(output, sources, formula, value));
  }

  /** Every result of this model is wrong. */
  Specimen wrong(Fault cause) {
    checks.forEach(check -> check.wrongIf(true, cause));
    return this;
  }

  Check add(Check check) {
    checks.add(check);
    return check;
  }
}
