package dev.limen.cli;

import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Coarse models that lead astray, each an awk formula of six lognormal variables. The fine one
 * fails above 1.95.
 */
public enum MisleadingCoarseModel {
  UNRELATED("m", "2*$5*$6/$4", 5.585e-4),
  BLIND_TO_A_SEPARATE_MODE("larger(m, 0.9*$5^2*$6^2)", "0.9*m", 3.026e-3),
  BLIND_TO_A_NEARBY_MODE("larger(m, 1.2*$1*$5/$6)", "0.9*m", 2.798e-3),
  BLIND_TO_A_JUMP("($5 + $6 > 2.47 ? 3 : m)", "0.9*m", 1.807e-3);

  private final String fine;
  private final String coarse;
  private final double pf;

  MisleadingCoarseModel(String fine, String coarse, double pf) {
    this.fine = fine;
    this.coarse = coarse;
    this.pf = pf;
  }

  /** From 2e8 samples. */
  public double pf() {
    return pf;
  }

  /** Writes the study, which has the coarse model on a line of its own. */
  public Path write(Path folder) throws IOException {
    Requires.program("awk");
    String script =
        "function larger(a, b) {return a > b ? a : b}\n{m = $1*$2/$3 + 0.2*$4; print \"y =\", %s}\n";
    Files.writeString(folder.resolve("fine.awk"), script.formatted(fine));
    Files.writeString(folder.resolve("coarse.awk"), script.formatted(coarse));
    Files.writeString(folder.resolve("deck.txt"), "${A} ${B} ${C} ${D} ${E} ${F}\n");
    return Cases.study(
        folder,
        """
        variables: {A: &unit {distribution: lognormal, mean: 1, cov: 0.1}, B: *unit, C: *unit, D: *unit, E: *unit, F: *unit}
        model:
          adapter: command
          deck: deck.txt
          command: [awk, -f, fine.awk, deck.txt]
          coarse: {command: [awk, -f, coarse.awk, deck.txt], cost: 0.05}
          outputs: {y: {pattern: 'y = (\\S+)'}}
        limit_state: 1.95 - y
        """);
  }

  /** Writes a copy of any study beside it, without its line for the coarse model. */
  public static Path withoutCoarseModel(Path study) throws IOException {
    return Files.write(
        study.resolveSibling("fine-alone.yaml"),
        Files.readAllLines(study).stream().filter(line -> !line.startsWith("  coarse:")).toList());
  }
}
