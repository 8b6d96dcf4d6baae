package dev.limen;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of linearisation and of a range, against sampling of their closed forms. */
class StressExamplesTest {
  private static final double A = 500;
  private static final double B = 560;
  private static final int LOADS = 3;

  @TempDir Path folder;

  /** Lamé's stresses, and Timoshenko's for steady heat flow through a long cylinder. */
  @Test
  void theVesselWall() throws IOException {
    double lame = A * A / (B * B - A * A);
    double heat = -210_000 * 1.2e-5 / (2 * 0.7 * log(B / A));
    DoubleUnaryOperator ring = r -> lame * log(B / A) * B * B / (r * r);
    double level = lame * log(B / A);
    // Radial, hoop and axial, each as its membrane and its bending part.
    double[][] ofP = {
      parts(r -> lame * (1 - B * B / (r * r))), parts(r -> lame * (1 + B * B / (r * r))), {lame, 0}
    };
    double[][] ofT = {
      parts(r -> heat * (-log(B / r) - level + ring.applyAsDouble(r))),
      parts(r -> heat * (1 - log(B / r) - level - ring.applyAsDouble(r))),
      parts(r -> heat * (1 - 2 * log(B / r) - 2 * level))
    };
    assertFinds(
        "vessel-wall",
        random -> {
          double p = 24 - 2.4 * Math.sqrt(6) / PI * (0.5772157 + log(-log(random.nextDouble())));
          double axial = (15 + 7 * random.nextGaussian()) * 1e6 / (PI * (B * B - A * A));
          double dT = lognormal(random, 90, 0.2);
          double worst = 0;
          for (int end = -1; end <= 1; end += 2) {
            double r = p * ofP[0][0] + dT * ofT[0][0];
            double h = p * (ofP[1][0] + end * ofP[1][1]) + dT * (ofT[1][0] + end * ofT[1][1]);
            double z = p * ofP[2][0] + axial + dT * (ofT[2][0] + end * ofT[2][1]);
            worst =
                Math.max(
                    worst, Math.max(Math.abs(h - z), Math.max(Math.abs(h - r), Math.abs(z - r))));
          }
          return below(worst / 2, 290, 0.06);
        });
  }

  private static double[] parts(DoubleUnaryOperator stress) {
    var gauss = new GaussIntegratorFactory().legendre(8, 0, 1);
    return new double[] {
      gauss.integrate(s -> stress.applyAsDouble(A + s * (B - A))),
      gauss.integrate(s -> 6 * (0.5 - s) * stress.applyAsDouble(A + s * (B - A)))
    };
  }

  /** Beam theory, at the worse edge of the top face. */
  @Test
  void theWeldedDetail() throws IOException {
    double[][] blocks = {{1, 2e4}, {0.8, 1e5}, {0.6, 5e5}, {0.4, 2e6}, {0.2, 1e7}};
    assertFinds(
        "welded-detail",
        random -> {
          double pull = (1000 * lognormal(random, 70, 0.15) - 20_000) / (80 * 20);
          double sideways = (200 + 800 * random.nextGaussian()) * 300 / (20 * 80 * 80 / 6.0);
          double down = (1000 * lognormal(random, 0.9, 0.15) - 300) * 300 / (80 * 20 * 20 / 6.0);
          double ratio = (Math.abs(pull + down) + Math.abs(sideways)) / lognormal(random, 63, 0.12);
          double damage = 0;
          for (double[] block : blocks) {
            damage += block[1] / 5e6 * pow(block[0] * ratio, block[0] * ratio > 1 ? 3 : 5);
          }
          return below(damage, 1, 0.3);
        });
  }

  private static double lognormal(Random random, double mean, double cov) {
    double variance = Math.log1p(cov * cov);
    return mean * exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2);
  }

  /** The probability that a lognormal strength is below a value. */
  private static double below(double value, double mean, double cov) {
    double variance = Math.log1p(cov * cov);
    return Erf.erfc(-(log(value / mean) + variance / 2) / Math.sqrt(2 * variance)) / 2;
  }

  private void assertFinds(String example, ToDoubleFunction<Random> pfGivenLoads)
      throws IOException {
    Requires.program("ccx");
    Random random = new Random(1);
    double pf =
        DoubleStream.generate(() -> pfGivenLoads.applyAsDouble(random))
            .limit(3_000_000)
            .average()
            .orElseThrow();
    for (int seed = 1; seed <= 5; seed++) {
      Path copy = folder.resolve("seed-" + seed);
      PathUtils.copyDirectory(Path.of("examples", example), copy);
      Path study = copy.resolve("study.yaml");
      assertThat(Files.readAllLines(study)).hasSizeLessThan(30);
      Files.writeString(study, Files.readString(study) + "run: {workers: 1, seed: " + seed + "}\n");

      JsonNode result = Cli.run("run", study, "--json").exitedWith(0).analysis(0);
      assertThat(result.get("pf").asDouble()).isCloseTo(pf, withinPercentage(8));
      assertThat(result.get("solver_runs").asInt()).isBetween(1, 2 * LOADS + 20);
      assertThat(result.get("warnings")).isEmpty();
    }
  }
}
