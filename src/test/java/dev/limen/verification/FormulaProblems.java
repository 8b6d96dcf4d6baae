package dev.limen.verification;

import dev.limen.Limen;
import dev.limen.Result;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Studies of tables and functions whose Pf has a closed form. They need no solver. */
final class FormulaProblems {
  static final double ALLOWED = 0.05;

  /** The study reads its table, if it has one, from table.csv. */
  record ExactStudy(String title, String text, String table, String study, double beta) {
    double pf() {
      return StandardNormal.survival(beta);
    }

    Result run(String method, Path folder) {
      try {
        Path own = Files.createTempDirectory(folder, method);
        Files.writeString(own.resolve("table.csv"), table);
        return Limen.run(
                Files.writeString(
                    own.resolve("study.yaml"), study + "analyses: [" + method + "]\n"))
            .get(0);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  static final List<ExactStudy> ALL =
      List.of(
          new ExactStudy(
              "Miner sum with two slopes",
              """
              The S-N curve has its knee at 60 and 5e6 cycles, with slopes of 3 above and 5 below. At B·S = 120 the three blocks give
              0.16 + 0.675 + 0.165 = 1, so β = ln(120/60) / √(0.15² + 0.1²).
              """,
              "share,cycles\n1,100000\n0.75,1000000\n0.25,26400000\n",
              """
              tables: {blocks: table.csv}
              variables:
                S: {distribution: lognormal, median: 60, dispersion: 0.15}
                B: {distribution: lognormal, median: 1, dispersion: 0.1}
              define:
                r: B*S/60
              limit_state: 1 - sum_over(blocks, blocks.cycles/5e6 * (blocks.share*r)^if(blocks.share*r > 1, 3, 5))
              """,
              Math.log(2) / Math.hypot(0.15, 0.1)),
          new ExactStudy(
              "Strength that follows temperature",
              """
              A member is loaded to 35% of its cold strength. That is reached halfway between the rows of 600 and 700,
              so β = (650 − 450) / √(40² + 30²) = 4.
              """,
              "temperature,ky\n20,1\n400,1\n500,0.78\n600,0.47\n700,0.23\n800,0.11\n",
              """
              tables: {steel: table.csv}
              variables:
                T:  {distribution: normal, mean: 450, std: 40}
                dT: {distribution: normal, mean: 0, std: 30}
              limit_state: interp(T + dT, steel.temperature, steel.ky) - 0.35
              """,
              4),
          new ExactStudy(
              "Weibull spectrum",
              """
              N = 1e7 stress ranges follow a Weibull distribution of scale q and shape 1.2. With a slope of 3 the damage is N·q³·Γ(3.5)/C,
              and Γ(3.5) = 15√π/8. So β = ln(2e12 / (1e7·15³·Γ(3.5))) / √(0.5² + (3·0.2)²).
              """,
              "",
              """
              variables:
                q: {distribution: lognormal, median: 15, dispersion: 0.2}
                C: {distribution: lognormal, median: 2e12, dispersion: 0.5}
              limit_state: 1 - 1e7 * q^3 * gamma(1 + 3/1.2) / C
              """,
              Math.log(2e12 / (1e7 * 3375 * 15 * Math.sqrt(Math.PI) / 8)) / Math.hypot(0.5, 0.6)));

  private FormulaProblems() {}

  /** Their section of the manual. */
  static String text(Path folder) {
    StringBuilder text =
        new StringBuilder(
            """

            ## Tables and functions

            These studies need no solver. A test fails if Pf by `auto` or `importance_sampling` is more than %d%% from the
            closed form, or draws a warning.
            """
                .formatted(Math.round(100 * ALLOWED)));
    for (ExactStudy problem : ALL) {
      double pf = problem.run("importance_sampling", folder).pf().orElseThrow();
      text.append(
          String.format(
              Locale.ROOT,
              "\n### %s\n\n%s\n```yaml\n%s```\n%s\n| β | Pf × 1e6 | By `importance_sampling` |\n|---|---|---|\n| %.3f | %.2f | %.2f (%.3f) |\n",
              problem.title,
              problem.text,
              problem.study,
              problem.table.isEmpty() ? "" : "\n```text\n" + problem.table + "```\n",
              problem.beta,
              1e6 * problem.pf(),
              1e6 * pf,
              pf / problem.pf()));
    }
    return text.toString();
  }
}
