package dev.limen.solver.opensees;

import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import dev.limen.solver.LineReader;
import dev.limen.solver.table.TableAdvisor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a model's Tcl or Python scripts show, without being run, of how to judge their results. */
public final class ScriptSurvey {
  private static final Pattern SILENCED = Pattern.compile("\\blogFile\\b[^#]*-noEcho");
  private static final Pattern INTEGRATOR = Pattern.compile("\\bintegrator[\\s('\"]+(\\w+)");
  private static final Pattern ANALYZE = Pattern.compile("\\banalyze[ (]");
  private static final Pattern NESTED_ALGORITHM =
      Pattern.compile("^\\s+(?:\\w+\\.)?algorithm[ (]|\\{\\s*algorithm ");
  private static final Pattern ON_FAILURE = Pattern.compile("\\b(?:if|while)\\b.*(?:!=|<) *0\\b");

  private final String recoveredMark;
  private final List<Recorder> recorders = new ArrayList<>();
  private final Set<String> integrators = new HashSet<>();
  private boolean analyzes;
  private boolean vouches;
  private @Nullable InputProblem retry;

  private ScriptSurvey(String recoveredMark) {
    this.recoveredMark = recoveredMark;
  }

  /**
   * Reads the scripts.
   *
   * @param recoveredMark what a script prints to vouch for a run in which a step failed
   * @throws BadInputException if a script hides the messages by which a run is judged
   */
  public static ScriptSurvey of(List<Path> scripts, String recoveredMark) throws IOException {
    ScriptSurvey survey = new ScriptSurvey(recoveredMark);
    for (Path script : scripts) {
      try (LineReader lines = LineReader.open(script)) {
        survey.read(script, lines);
      }
    }
    return survey;
  }

  public TableAdvisor recorders() {
    return new Recorders(List.copyOf(recorders), integrators.equals(Set.of("LoadControl")));
  }

  /** Where a script seems to retry a failed step, if it never vouches for the result. */
  public Optional<InputProblem> unvouchedRetry() {
    return Optional.ofNullable(retry).filter(warning -> analyzes && !vouches);
  }

  private void read(Path script, LineReader lines) throws IOException {
    boolean testsForFailure = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.stripLeading().startsWith("#")) {
        continue;
      }
      if (SILENCED.matcher(line).find()) {
        throw new BadInputException(
            script,
            (int) lines.number(),
            "logFile with -noEcho hides the messages that tell when an analysis fails. Remove -noEcho.");
      }
      testsForFailure |= ON_FAILURE.matcher(line).find();
      if (retry == null && testsForFailure && NESTED_ALGORITHM.matcher(line).find()) {
        retry =
            new InputProblem(
                script,
                (int) lines.number(),
                "the script seems to retry failed steps, yet a run with a failed step has no answer. At its end, print '"
                    + recoveredMark
                    + "' if every analysis reached its target.");
      }
      note(line.contains("recorder") ? wholeCommand(line, lines) : line);
    }
  }

  private void note(String command) {
    analyzes |= ANALYZE.matcher(command).find();
    vouches |= command.toLowerCase(Locale.ROOT).contains(recoveredMark.toLowerCase(Locale.ROOT));
    Matcher integrator = INTEGRATOR.matcher(command);
    if (integrator.find()) {
      integrators.add(integrator.group(1));
    }
    Recorder.in(command).ifPresent(recorders::add);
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
}
