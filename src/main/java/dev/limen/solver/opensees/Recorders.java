package dev.limen.solver.opensees;

import dev.limen.solver.BadInputException;
import dev.limen.solver.Findings;
import dev.limen.solver.LineReader;
import dev.limen.solver.OutputValue;
import dev.limen.solver.Reduction;
import dev.limen.solver.ResultException;
import dev.limen.solver.table.Rows;
import dev.limen.solver.table.TableAdvisor;
import dev.limen.solver.table.TableOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Holds the tables of an OpenSees run against the recorders that its scripts define. */
public final class Recorders implements TableAdvisor {
  private static final int DEFAULT_DIGITS = 6;
  private static final double ABSURD_DISPLACEMENT = 1e6;
  private static final Pattern SILENCED = Pattern.compile("^[^#]*\\blogFile\\b[^#]*-noEcho");

  private final List<Recorder> recorders;

  private Recorders(List<Recorder> recorders) {
    this.recorders = List.copyOf(recorders);
  }

  /**
   * Finds the recorders of a model's Tcl or Python scripts.
   *
   * @throws BadInputException if a script hides the messages by which a run is judged
   */
  public static Recorders in(List<Path> scripts) throws IOException {
    List<Recorder> recorders = new ArrayList<>();
    for (Path script : scripts) {
      try (LineReader lines = LineReader.open(script)) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          if (line.contains("-noEcho") && SILENCED.matcher(line).find()) {
            throw new BadInputException(
                script,
                (int) lines.number(),
                "logFile with -noEcho hides the messages that tell when an analysis fails. Remove -noEcho.");
          }
          if (line.contains("recorder") && !line.stripLeading().startsWith("#")) {
            Recorder.in(wholeCommand(line, lines)).ifPresent(recorders::add);
          }
        }
      }
    }
    return new Recorders(recorders);
  }

  private static String wholeCommand(String first, LineReader lines) throws IOException {
    StringBuilder command = new StringBuilder();
    String line = first;
    while (line != null && (line.endsWith("\\") || line.stripTrailing().endsWith(","))) {
      command.append(line.replace('\\', ' '));
      line = lines.next();
    }
    return command.append(line == null ? "" : line).toString();
  }

  @Override
  public boolean isBinary(String file) {
    return writing(file).filter(Recorder::isBinary).isPresent();
  }

  @Override
  public void review(TableOutput output, OutputValue value, Shape shape, Findings findings) {
    Optional<Recorder> recorder = writing(output.file());
    if (shape.digits() <= DEFAULT_DIGITS + 1
        && recorder
            .map(known -> !known.setsPrecision() && !known.isBinary())
            .orElse(shape.digits() == DEFAULT_DIGITS)) {
      findings.warn(
          output.file()
              + " has only 6 significant digits, which blurs gradients. Add -precision 12 to its recorder.");
    }
    if (recorder.isPresent()) {
      requireWhole(recorder.get(), output, shape);
      warnOfTraps(recorder.get(), output, value, findings);
    }
  }

  private static void requireWhole(Recorder recorder, TableOutput output, Shape shape) {
    if (!shape.ended()) {
      throw ResultException.broken(output.file() + " is cut short inside its last row");
    }
    int expected = recorder.columns().orElse(0);
    if (shape.columns() < expected) {
      throw ResultException.unmatched(
          output,
          output.file()
              + " has "
              + shape.columns()
              + " columns, but its recorder asks for "
              + expected
              + ": OpenSees drops a node that does not exist, and the later columns shift. Correct the recorder's -node list.");
    }
  }

  private static void warnOfTraps(
      Recorder recorder, TableOutput output, OutputValue value, Findings findings) {
    Reduction reduction = output.rows().reduction();
    boolean times = output.columns().stream().anyMatch(recorder::isTimeColumn);
    if (recorder.isEnvelope() && times) {
      findings.warn(
          output.file()
              + " is an envelope with -time: its odd columns hold times, and its even columns the values.");
    }
    if (recorder.isEnvelope()
        && output.rows().number() == Rows.ALL
        && (reduction == Reduction.MAX || reduction == Reduction.SUM)) {
      findings.warn(
          output.file()
              + " is an envelope: its rows are the minimum, the maximum and the largest absolute value."
              + " Choose row: 1, 2 or 3 instead of reducing over them.");
    }
    if (recorder.recordsDisplacement() && !times && Math.abs(value.value()) > ABSURD_DISPLACEMENT) {
      findings.warn(
          output.file()
              + " holds a displacement above 1e6: the model may be a mechanism, which algorithm Linear"
              + " does not notice. Check the supports, or use algorithm Newton.");
    }
  }

  /** The recorder of a file, unless several could be meant. */
  private Optional<Recorder> writing(String file) {
    List<Recorder> named =
        recorders.stream()
            .filter(recorder -> recorder.file().equals(Recorder.lastPart(file)))
            .toList();
    return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
  }
}
