package dev.limen.verification;

import dev.limen.diagnostic.Code;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One output of a model, and what mechanics says of it. */
final class Check {
  /** For a mesh that holds the exact solution. ccx extrapolates with factors of few digits. */
  static final double ROUNDING = 5e-4;

  /** The keys of the output, as the manual shows them. */
  final String output;

  final List<Source> sources;
  final String formula;
  final double value;
  double tolerance = ROUNDING;

  /** The warnings that are due; any other fails the check. */
  Set<Code> warnings = Set.of();

  /** A part of the text of the refusal that is due, or nothing. */
  String refusal = "";

  Optional<Fault> fault = Optional.empty();

  /** A file that holds the result, and the whole output that reads it from there. */
  record Source(String file, String output) {}

  Check(String output, List<Source> sources, String formula, double value) {
    this.output = output;
    this.sources = sources;
    this.formula = formula;
    this.value = value;
  }

  /** States the error of the mesh, in percent. The problem's text says where it comes from. */
  Check within(double percent) {
    tolerance = Math.max(ROUNDING, percent / 100);
    return this;
  }

  /** The value holds, and comes with this warning. */
  Check warns(Code code) {
    warnings = Set.of(code);
    return this;
  }

  /** The file cannot give the value, so Limen must give none. */
  Check refused(String text) {
    refusal = text;
    return this;
  }

  /** The solver's own result is wrong under this condition. The first such fault counts. */
  Check wrongIf(boolean condition, Fault cause) {
    fault = fault.or(() -> Optional.of(cause).filter(any -> condition));
    return this;
  }

  String quantity() {
    return output.split(",", 2)[0];
  }
}
