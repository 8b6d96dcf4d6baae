package dev.limen.solver.opensees;

import dev.limen.deck.Deck;
import dev.limen.deck.FileSearch;
import dev.limen.deck.LineReader;
import dev.limen.deck.SourceFile;
import dev.limen.deck.SourceLine;
import dev.limen.deck.script.ScriptCommand;
import dev.limen.deck.script.ScriptLanguage;
import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import dev.limen.solver.table.TableCheck;
import dev.limen.solver.table.TableOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a model's Tcl or Python scripts show, without being run, of how to judge their results. */
public final class ScriptSummary {
  private static final Pattern SILENCED = Pattern.compile("\\blogFile\\b[^#]*-noEcho");
  private static final Pattern DEFINITION =
      Pattern.compile("^[^#]*\\brecorder(\\s*\\(|\\s+[$A-Z])");
  private static final Pattern CONTINUED = Pattern.compile("[\\\\,(]\\s*(#.*)?$");
  private static final Pattern INTEGRATOR = Pattern.compile("\\bintegrator[\\s('\"]+(\\w+)");

  private final String recoveredMark;
  private final Set<Path> unreadRecorders = new LinkedHashSet<>();
  private final List<Recorder> recorders = new ArrayList<>();
  private final Map<SourceLine, String> unreadDefinitions = new LinkedHashMap<>();
  private final Set<String> integrators = new HashSet<>();

  /**
   * For each recorder, what follows it: an a for an analysis, a t for a new time, a dot for its
   * end.
   */
  private final IdentityHashMap<Recorder, StringBuilder> events = new IdentityHashMap<>();

  private boolean confirms;
  private @Nullable SourceLine retry;

  /**
   * Reads a deck's scripts.
   *
   * @param recoveredMark what a script prints to confirm a run in which a step failed
   * @throws BadInputException if a script hides the messages by which a run is judged
   */
  public ScriptSummary(Deck deck, String recoveredMark) throws IOException {
    this.recoveredMark = recoveredMark;
    Path main = deck.sources().get(0).path();
    for (SourceFile file : deck.sources()) {
      if (file.path().equals(main) || file.name().matches("(?is).*\\.(tcl|py)")) {
        scan(file.path());
      }
    }
    if (!unreadRecorders.isEmpty()) {
      readRecorders(deck, main);
    }
    // A script that the main one is not seen to read may still run, so it is read by itself.
    while (!unreadRecorders.isEmpty()) {
      readRecorders(deck, unreadRecorders.iterator().next());
    }
  }

  public TableCheck recorderCheck() {
    return new RecorderCheck(
        recorders,
        this::restarts,
        List.copyOf(unreadDefinitions.values()),
        integrators.equals(Set.of("LoadControl")));
  }

  private long restarts(Recorder recorder) {
    String before = String.valueOf(events.get(recorder)).split("\\.", -1)[0];
    return Pattern.compile("at+(?=a)").matcher(before).results().count();
  }

  /** Whether a table's column is a time that a script sets back. */
  public boolean setsBack(TableOutput table) {
    Optional<Recorder> recorder = FileWriters.of(table.file(), recorders, List.of()).only();
    return recorder
        .filter(it -> table.columns().stream().anyMatch(it::isTimeColumn) && restarts(it) > 0)
        .isPresent();
  }

  /** Whether a script has the line that confirms a run in which a step failed. */
  public boolean confirms() {
    return confirms;
  }

  /** Where a script seems to retry a failed step, if it never confirms the result. */
  public Optional<InputProblem> unconfirmedRetry() {
    String warning =
        "the script seems to retry failed steps, yet a run with a failed step has no answer."
            + " At its end, print '%s' if every analysis reached its target."
                .formatted(recoveredMark);
    return Optional.ofNullable(confirms ? null : retry).map(at -> at.problem(warning));
  }

  private void readRecorders(Deck deck, Path script) throws IOException {
    unreadRecorders.remove(script);
    String name = FileSearch.rendered(script.toString()).toLowerCase(Locale.ROOT);
    boolean python =
        name.endsWith(".py")
            || (!name.endsWith(".tcl") && deck.style().language().equals(OpenSeesFiles.PYTHON));
    ScriptLanguage language = python ? OpenSeesFiles.PYTHON : OpenSeesFiles.TCL;
    language.commands(script, deck.style().placeholders(), deck.search(), this::take);
  }

  private void take(ScriptCommand command) {
    unreadRecorders.remove(command.script().file());
    String name = command.name();
    boolean ends =
        command.isSureToRun() && (name.equals("wipe") || command.text(1).equals("recorders"));
    boolean sets =
        name.equals("setTime") || (name.equals("loadConst") && command.words().size() > 2);
    events
        .values()
        .forEach(it -> it.append(ends ? "." : sets ? "t" : name.equals("analyze") ? "a" : ""));
    Optional<Recorder> recorder = Recorder.of(command);
    if (recorder.isPresent()) {
      recorders.add(recorder.get());
      events.put(recorder.get(), new StringBuilder());
      unreadDefinitions.remove(command.script().placeAt(command.words().get(0).start()));
    }
  }

  /** By lines, since these commands count also where a script cannot be followed. */
  private void scan(Path script) throws IOException {
    List<String> code = new ArrayList<>();
    SourceLine definition = null;
    try (LineReader lines = LineReader.open(script)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        code.add(OpenSeesFiles.TCL.isMovable(line) ? "" : line);
        if (OpenSeesFiles.TCL.isComment(line)) {
          continue;
        }
        if (SILENCED.matcher(line).find()) {
          String cause =
              "logFile with -noEcho hides the messages that tell when an analysis fails.";
          throw new BadInputException(script, lines.number(), cause + " Remove -noEcho.");
        }

        confirms |= line.toLowerCase(Locale.ROOT).contains(recoveredMark.toLowerCase(Locale.ROOT));
        INTEGRATOR.matcher(line).results().forEach(found -> integrators.add(found.group(1)));
        if (line.contains(Recorder.COMMAND)) {
          unreadRecorders.add(script);
          if (definition == null && DEFINITION.matcher(line).find()) {
            definition = new SourceLine(script, lines.number());
          }
        }
        if (definition != null) {
          unreadDefinitions.merge(definition, line, String::concat);
          definition = CONTINUED.matcher(line).find() ? definition : null;
        }
      }
    }
    if (retry == null) {
      new RetrySearch(code).firstRetry().ifPresent(line -> retry = new SourceLine(script, line));
    }
  }
}
