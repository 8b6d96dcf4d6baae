package dev.limen.seismic;

import dev.limen.seismic.SyntheticRecords.Motion;
import dev.limen.study.StudyFile;
import dev.limen.study.seismic.RecordSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A frame under synthetic records, at a site whose hazard is 1e-4 Sa^-2.5.
 *
 * @param drifts at which the three limit states are reached
 */
public record FrameSuite(
    String name, ShearFrame frame, double period, List<Double> drifts, int records, long seed) {
  public static final List<String> STATES = List.of("damaged", "severe", "collapse");

  private static final double STIFFNESS_COV = 0.1;
  private static final double STRENGTH_COV = 0.15;

  public static double hazard(double sa) {
    return 1e-4 * Math.pow(sa, -2.5);
  }

  /** Writes its files, and gives the study's. */
  public Path write(Path folder) throws IOException {
    SyntheticRecords.write(SyntheticRecords.of(records, seed), folder.resolve("records"));
    Files.writeString(folder.resolve("frame.tcl"), frame.script());
    Files.writeString(folder.resolve("hazard.csv"), "Sa,rate\n0.01,10\n100,1e-9\n");
    return Files.writeString(
        folder.resolve("study.yaml"),
        """
        variables:
          stiffer: {distribution: lognormal, mean: 1, cov: %s}
          stronger: {distribution: lognormal, mean: 1, cov: %s}
          gm: {distribution: discrete, records: records/*.AT2, scale_to: {sa: Sa, period: %s}}
        constants: {Sa: 0.1}
        model:
          adapter: opensees
          deck: frame.tcl
          on_failure: fail
          outputs: {drift: {pattern: 'drift = (\\S+)'}}
        limit_state: {damaged: %s - drift, severe: %s - drift, collapse: %s - drift}
        analyses: [{fragility: {constant: Sa, between: [0.05, 8], hazard: hazard.csv}}]
        """
            .formatted(
                STIFFNESS_COV, STRENGTH_COV, period, drifts.get(0), drifts.get(1), drifts.get(2)));
  }

  /** Each record of a study, scaled to an intensity of 1. */
  public static List<Motion> motionsOf(Path study) {
    RecordSuite suite =
        StudyFile.load(study).random().variables().stream()
            .flatMap(variable -> variable.records().stream())
            .findFirst()
            .orElseThrow();
    return suite.motions().entrySet().stream()
        .map(
            each -> {
              double measure = suite.scaling().orElseThrow().measure(each.getValue());
              return new Motion(
                  each.getValue().dt(),
                  suite
                      .series(each.getKey())
                      .lines()
                      .limit(each.getValue().steps())
                      .mapToDouble(value -> Double.parseDouble(value) / measure)
                      .toArray());
            })
        .toList();
  }

  /** How many limit states a structure reaches. It is given by two standard normal values. */
  public int reached(Motion motion, double sa, double[] scores) {
    double[] found =
        frame.drifts(
            motion, sa, lognormal(STIFFNESS_COV, scores[0]), lognormal(STRENGTH_COV, scores[1]));
    double drift =
        found == null ? Double.POSITIVE_INFINITY : Arrays.stream(found).max().orElseThrow();
    return (int) drifts.stream().filter(limit -> drift >= limit).count();
  }

  private static double lognormal(double cov, double score) {
    double variance = Math.log1p(cov * cov);
    return Math.exp(Math.sqrt(variance) * score - variance / 2);
  }

  /** The true rates to about 1%: 2,048 structures, each at 70 intensities. */
  public double[] rates(List<Motion> motions) {
    double[] rates = new double[drifts.size()];
    int each = 2048 / motions.size();
    var sobol = new SobolSequenceGenerator(3);
    sobol.skipTo(0);
    var normal = NormalDistribution.of(0, 1);
    for (int i = 0; i < each * motions.size(); i++) {
      double[] unit = sobol.nextVector();
      double[] scores = {
        normal.inverseCumulativeProbability(unit[0]), normal.inverseCumulativeProbability(unit[1])
      };
      for (int k = 0; k < 70; k++) {
        double from = 0.05 * Math.exp(0.075 * k);
        double events = hazard(from) - (k == 69 ? 0 : hazard(from * Math.exp(0.075)));
        int reached = reached(motions.get(i / each), from * Math.exp(0.075 * unit[2]), scores);
        IntStream.range(0, reached)
            .forEach(state -> rates[state] += events / (each * motions.size()));
      }
    }
    return rates;
  }
}
