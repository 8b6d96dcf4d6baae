package dev.limen.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.Cli;
import dev.limen.io.Folders;
import dev.limen.seismic.FrameSuite;
import dev.limen.seismic.ShearFrame;
import dev.limen.seismic.SyntheticRecords.Motion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Prints how {@code fragility} does in OpenSees, beside a plain loop over stripes. The arguments
 * are a pattern for the suites, and the number of seeds.
 */
public final class FragilityBenchmark {
  private static final ShearFrame FOUR_STOREYS = new ShearFrame(4, 420, 8, 3.3, 0.6, 0.3);

  /** The first is the example, which has records of its own. */
  private static final List<FrameSuite> SUITES =
      List.of(
          new FrameSuite(
              "storey",
              new ShearFrame(1, 66, 2.2, 4, 0.7, 0.6),
              0.8,
              List.of(0.07, 0.2, 0.6),
              22,
              0),
          new FrameSuite("four storeys", FOUR_STOREYS, 0.95, List.of(0.035, 0.1, 0.3), 22, 1),
          new FrameSuite(
              "three storeys",
              new ShearFrame(3, 300, 6.5, 3.5, 0.8, 0.35),
              0.9,
              List.of(0.04, 0.11, 0.35),
              22,
              7),
          new FrameSuite(
              "four storeys, 100 records", FOUR_STOREYS, 0.95, List.of(0.035, 0.1, 0.3), 100, 2));

  /** They span the three curves, as an analyst who knew those would choose. */
  private static final double[] STRIPES = {0.25, 0.4, 0.63, 1, 1.6, 2.5};

  private static final int LOOPS = 200;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private FragilityBenchmark() {}

  public static void main(String[] args) throws IOException {
    int seeds = args.length > 1 ? Integer.parseInt(args[1]) : 10;
    AutoBenchmark.print(
        "| Suite | Runs: least, median, most | All rates within 15%% | Largest error | Interval holds | Own time for each run | Stripes: runs | Stripes: all within 15%% |%n|---|--:|--:|--:|--:|--:|--:|--:|");
    for (FrameSuite suite : SUITES) {
      Path folder = Files.createTempDirectory("limen-fragility");
      try {
        if (args.length == 0 || suite.name().matches(args[0])) {
          measure(
              suite,
              suite.seed() == 0 ? Path.of("examples/fragility/study.yaml") : suite.write(folder),
              folder,
              seeds);
        }
      } finally {
        Folders.delete(folder);
      }
    }
  }

  private static void measure(FrameSuite suite, Path study, Path folder, int seeds)
      throws IOException {
    List<Motion> motions = FrameSuite.motionsOf(study);
    double[] truth = suite.rates(motions);
    int[] runs = new int[seeds];
    double[] errors = new double[seeds];
    int holds = 0;
    double own = 0;
    for (int i = 0; i < seeds; i++) {
      JsonNode results = Cli.runAfresh(study, folder, 101 + i);
      runs[i] = results.at("/analyses/0/solver_runs").asInt();
      own += results.at("/audit/seconds").asDouble() - results.at("/audit/time/waiting").asDouble();
      for (int s = 0; s < truth.length; s++) {
        JsonNode state =
            results.requiredAt("/analyses/0/fragility/states/" + FrameSuite.STATES.get(s));
        errors[i] =
            Math.max(errors[i], Math.abs(state.get("annual_rate").asDouble() / truth[s] - 1));
        JsonNode ends = state.get("annual_rate_interval");
        holds += ends.get(0).asDouble() <= truth[s] && truth[s] <= ends.get(1).asDouble() ? 1 : 0;
      }
    }
    var random = new Random(1);
    long good =
        IntStream.range(0, LOOPS)
            .filter(unused -> errorOfStripes(suite, motions, truth, random) <= 0.15)
            .count();
    Arrays.sort(runs);
    AutoBenchmark.print(
        "| %s | %d, %d, %d | %d of %d | %.0f%% | %d of %d | %.2f s | %d | %.0f%% |",
        suite.name(),
        runs[0],
        runs[seeds / 2],
        runs[seeds - 1],
        Arrays.stream(errors).filter(error -> error <= 0.15).count(),
        seeds,
        100 * Arrays.stream(errors).max().orElseThrow(),
        holds,
        seeds * truth.length,
        own / Arrays.stream(runs).sum(),
        STRIPES.length * motions.size(),
        100.0 * good / LOOPS);
  }

  /**
   * Each record at each stripe with a new structure, and a lognormal curve of the greatest
   * likelihood.
   */
  private static double errorOfStripes(
      FrameSuite suite, List<Motion> motions, double[] truth, Random random) {
    int[][] reached = new int[STRIPES.length][];
    Arrays.setAll(
        reached,
        j ->
            motions.stream()
                .mapToInt(
                    motion ->
                        suite.reached(
                            motion,
                            STRIPES[j],
                            new double[] {random.nextGaussian(), random.nextGaussian()}))
                .toArray());
    double worst = 0;
    for (int s = 0; s < truth.length; s++) {
      int state = s;
      MultivariateFunction likelihood =
          fit ->
              IntStream.range(0, STRIPES.length)
                  .mapToDouble(
                      j -> {
                        double z = (Math.log(STRIPES[j]) - fit[0]) / Math.exp(fit[1]);
                        return Arrays.stream(reached[j])
                            .mapToDouble(
                                count ->
                                    Math.log(
                                        1e-300
                                            + NORMAL.cumulativeProbability(count > state ? z : -z)))
                            .sum();
                      })
                  .sum();
      double[] fit =
          new SimplexOptimizer(1e-8, 1e-8)
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(likelihood),
                  GoalType.MAXIMIZE,
                  new InitialGuess(new double[] {0, -1}),
                  new NelderMeadSimplex(2, 0.3))
              .getPoint();
      double rate =
          FrameSuite.hazard(Math.exp(fit[0])) * Math.exp(Math.pow(2.5 * Math.exp(fit[1]), 2) / 2);
      worst = Math.max(worst, Math.abs(rate / truth[s] - 1));
    }
    return worst;
  }
}
