package dev.limen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A study with 25 variables in its deck and any number of stress points. Its solver is a stand-in
 * that writes a CalculiX .dat file, with twenty humps of stress, and notes when it starts and ends.
 */
public final class LargeField {
  private static final String SOLVER =
      """
      date +%%s.%%N >> "$1"
      awk -F, -v points=%d '/^[*][*] values/ {
        for (j = 0; j < 20; j++) { q[j] = $(j + 2); all += q[j] }
        print "\\n stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set EALL and time  0.1000000E+01\\n"
        for (p = 0; p < points; p++) {
          x = 20 * p / points; j = int(x); x -= j
          hump = 4 * x * (1 - x) * (1 - 0.02 * ((7 * j) %% 20)) / $(22 + j %% 5)
          s = hump * (q[j] + 0.5 * x * q[(j + 1) %% 20] + 0.02 * all)
          printf "%%10d %%3d %%13.6E %%13.6E  0.000000E+00 %%13.6E  0.000000E+00  0.000000E+00\\n", 1 + int(p / 8), 1 + p %% 8, s, -0.2 * s, hump * (q[j] - q[(j + 19) %% 20]) / 4
        }
      }' job.inp > job.dat
      echo Job finished
      date +%%s.%%N >> "$1"
      """;

  private LargeField() {}

  /**
   * Writes the study, whose solver adds two lines of epoch seconds to {@code times} in each run.
   */
  public static Path write(Path folder, int points, Path times) throws IOException {
    StringBuilder study =
        new StringBuilder("variables:\n  fy: {distribution: lognormal, mean: 380, cov: 0.06}\n");
    StringBuilder deck = new StringBuilder("** values");
    for (int i = 0; i < 25; i++) {
      study.append(
          "  x%d: {distribution: %s}\n"
              .formatted(
                  i, i < 20 ? "gumbel, mean: 100, cov: 0.2" : "lognormal, mean: 1, cov: 0.08"));
      deck.append(",${x").append(i).append('}');
    }
    Files.writeString(folder.resolve("large.inp"), deck + "\n*STEP\n*STATIC\n*END STEP\n");
    Files.writeString(folder.resolve("solve.sh"), SOLVER.formatted(points));
    study.append(
        """
        model:
          adapter: calculix
          deck: large.inp
          command: [sh, solve.sh, '%s']
          outputs:
            peak: {quantity: stress, set: EALL, component: mises, reduce: max}
        limit_state: fy - peak
        run: {workers: 1}
        """
            .formatted(times.toAbsolutePath()));
    return Files.writeString(folder.resolve("study.yaml"), study);
  }
}
