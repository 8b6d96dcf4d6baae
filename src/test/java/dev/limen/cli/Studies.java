package dev.limen.cli;

import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small studies with closed-form answers. */
final class Studies {
  /** With {@code R - c*S} at c = 1, beta is 3. */
  static final String RESISTANCE_AND_LOAD =
      """
      name: bar
      variables:
        R: {distribution: normal, mean: 25, std: 3}
        S: {distribution: normal, mean: 10, std: 4}
      constants: {c: 1}
      """;

  private Studies() {}

  static double beta(double c) {
    return (25 - 10 * c) / Math.hypot(3, 4 * c);
  }

  static Path formula(Path folder, String rest) throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), RESISTANCE_AND_LOAD + rest);
  }

  /** A study whose deck is a shell script that prints {@code load = …}. */
  static Path scripted(Path folder, String script, String modelKeys, String rest)
      throws IOException {
    Requires.program("sh");
    Files.writeString(folder.resolve("solve.sh"), script);
    return formula(
        folder,
        "model: {adapter: command, deck: solve.sh, command: [sh, solve.sh],"
            + modelKeys
            + " outputs: {load: {pattern: 'load = (\\S+)'}}}\n"
            + rest);
  }
}
