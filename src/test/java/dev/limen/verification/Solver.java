package dev.limen.verification;

import dev.limen.Ccx;
import dev.limen.Requires;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** A program with a column in the manual. Asking for a missing program skips the test. */
enum Solver {
  CCX_2_20("ccx 2.20", "calculix", Ccx.V2_20::program),
  CCX_2_23("ccx 2.23", "calculix", Ccx.V2_23::program),
  TCL("Tcl", "opensees", () -> Requires.program("OpenSees")),
  PYTHON(
      "Python",
      "openseespy",
      () -> Requires.programIn("LIMEN_TEST_OPENSEES_PYTHON", "a Python with OpenSees"));

  static final List<Solver> CALCULIX = List.of(CCX_2_20, CCX_2_23);
  static final List<Solver> OPENSEES = List.of(TCL, PYTHON);

  final String title;
  private final String adapter;

  @SuppressWarnings("ImmutableEnumChecker") // These only look for a program.
  private final Supplier<Path> program;

  Solver(String title, String adapter, Supplier<Path> program) {
    this.title = title;
    this.adapter = adapter;
    this.program = program;
  }

  /** Limen tells a script's language by its name. */
  String deckName() {
    return this == PYTHON ? "deck.py" : this == TCL ? "deck.tcl" : "deck.inp";
  }

  /** The keys of a model section that choose this program. */
  String keys() {
    return "adapter: %s, command: ['%s']".formatted(adapter, program.get());
  }
}
