package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.model.RunProgress;
import dev.limen.solver.ProgressReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads progress from the .sta file, which has a row for each attempt at an increment.
 *
 * @param periods of each step; NaN for one that is not static, or whose period is a placeholder
 */
record StatusFile(String name, List<Double> periods) implements ProgressReader {
  /** The step, a U if the attempt failed, the step time reached, and the increment. */
  private static final Pattern ATTEMPT =
      Pattern.compile(
          " *(\\d{1,9}) +\\d+ +\\d+(U?) +\\d+ +\\S+ +(\\d\\.\\d+E[-+]\\d+) +(\\d\\.\\d+E[-+]\\d+) *");

  @Override
  public String key() {
    return "sta " + periods;
  }

  @Override
  public Optional<RunProgress> read(Path folder) throws IOException {
    RunProgress last = null;
    if (Files.isRegularFile(folder.resolve(name))) {
      try (LineReader lines = LineReader.open(folder.resolve(name))) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          Matcher attempt = ATTEMPT.matcher(line);
          last = attempt.matches() ? after(attempt) : last;
        }
      }
    }
    return Optional.ofNullable(last).filter(progress -> Double.isFinite(progress.reached()));
  }

  private RunProgress after(Matcher attempt) {
    int step = Integer.parseInt(attempt.group(1));
    double reached = Double.parseDouble(attempt.group(3)) / period(step);
    double increment = Double.parseDouble(attempt.group(4)) / period(step);
    if (!attempt.group(2).isEmpty()) {
      return new RunProgress(step, reached, Math.min(1, reached + increment));
    }
    // At a singular matrix CalculiX stops without a row, in an increment up to 1.5 times the last.
    return reached < 1
        ? new RunProgress(step, reached, Math.min(1, reached + 1.5 * increment))
        : new RunProgress(step + 1, 0 / period(step + 1), 1);
  }

  private double period(int step) {
    return 0 < step && step <= periods.size() ? periods.get(step - 1) : Double.NaN;
  }
}
