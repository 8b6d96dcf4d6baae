package dev.limen.seismic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ground motions of filtered noise under an envelope, which differ in frequency, length and step.
 */
public final class SyntheticRecords {
  /** Accelerations in g. */
  public record Motion(double dt, double[] values) {
    public String asAt2() {
      return "SYNTHETIC RECORD\nFiltered noise\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= %s, DT= %s SEC\n"
              .formatted(values.length, dt)
          + IntStream.range(0, values.length)
              .mapToObj(
                  i -> String.format(Locale.ROOT, "%12.6f%s", values[i], i % 5 == 4 ? "\n" : ""))
              .collect(Collectors.joining());
    }
  }

  private SyntheticRecords() {}

  public static List<Motion> of(int count, long seed) {
    var random = new Random(seed);
    return Stream.generate(() -> one(random)).limit(count).toList();
  }

  /** As gm1.AT2 and so on. */
  public static void write(List<Motion> motions, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (int i = 0; i < motions.size(); i++) {
      Files.writeString(folder.resolve("gm" + (i + 1) + ".AT2"), motions.get(i).asAt2());
    }
  }

  /** Through a Kanai-Tajimi filter of the soil, and one that removes the drift. */
  private static Motion one(Random random) {
    double dt = random.nextInt(3) == 0 ? 0.02 : 0.01;
    double duration = 6 + 8 * random.nextDouble();
    double soil = 13 * Math.exp(0.4 * random.nextGaussian());
    double damping = 0.3 + 0.3 * random.nextDouble();
    double slow = 1.6 * Math.exp(0.4 * random.nextGaussian());
    double size = 0.15 * Math.exp(0.5 * random.nextGaussian());
    double[] values = new double[(int) (duration / dt)];
    double[] state = new double[4];
    double h = dt / 10;
    for (int i = 0; i < values.length; i++) {
      double t = i * dt / (0.25 * duration);
      double noise =
          size * random.nextGaussian() * Math.sqrt(0.1 / dt) * t * t * Math.exp(2 - 2 * t);
      for (int k = 0; k < 10; k++) {
        double surface = -2 * damping * soil * state[1] - soil * soil * state[0];
        values[i] = surface - 1.4 * slow * state[3] - slow * slow * state[2];
        state[1] += h * (surface - noise);
        state[0] += h * state[1];
        state[3] += h * values[i];
        state[2] += h * state[3];
      }
      values[i] = Math.rint(1e6 * values[i]) / 1e6;
    }
    return new Motion(dt, values);
  }
}
