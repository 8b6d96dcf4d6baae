package dev.limen.solver.opensees;

import dev.limen.deck.script.PythonLanguage;
import dev.limen.deck.script.ScriptCommand;
import dev.limen.deck.script.ScriptFiles;
import dev.limen.deck.script.ScriptLanguage;
import dev.limen.deck.script.SolverCommands;
import dev.limen.deck.script.TclLanguage;
import dev.limen.deck.script.TclParser;
import dev.limen.deck.script.ValueSet;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Knows which arguments name files in the commands of OpenSees, in Tcl and Python alike. */
public final class OpenSeesFiles implements SolverCommands {
  public static final ScriptLanguage TCL = new TclLanguage(new OpenSeesFiles());
  public static final ScriptLanguage PYTHON = new PythonLanguage(new OpenSeesFiles());

  private static final Pattern MESH_LINE =
      Pattern.compile(
          "\\s*+(?:(?:node|element|fix|mass|load|eleLoad|sp|equalDOF|fiber) [-+.\\w\\s$]*+;?\\s*+)?");
  private static final Set<String> READING_FLAGS = Set.of("-filePath", "-fileTime");
  private static final Set<String> REDIRECTIONS = Set.of(">", ">>", "2>", ">&");
  private static final Set<String> READERS = Set.of("timeSeries", "pattern", "groundMotion");
  private static final Pattern WRITER =
      Pattern.compile("print(Model)?|logFile|database|stripXML|convert(BinaryToText|TextToBinary)");

  private OpenSeesFiles() {}

  @Override
  public boolean isMeshLine(String line) {
    return MESH_LINE.matcher(line).matches();
  }

  @Override
  public boolean writesResults(String name) {
    return name.equals(Recorder.COMMAND);
  }

  @Override
  public void noteFiles(ScriptCommand command, ScriptFiles files) throws IOException {
    if (writesResults(command.name())) {
      // OpenSees makes no folder for a recorder, and says nothing when there is none.
      files.records(command, new Recorder(command).file());
    } else {
      note(command.name(), command.arguments(), true, command, files);
    }
  }

  private static void note(
      String name,
      List<ValueSet> arguments,
      boolean required,
      ScriptCommand command,
      ScriptFiles files)
      throws IOException {
    String flag = "";
    for (ValueSet argument : arguments) {
      boolean flagged = Recorder.FILE_FLAGS.contains(flag) || REDIRECTIONS.contains(flag);
      if (READING_FLAGS.contains(flag) || (flagged && READERS.contains(name))) {
        files.reads(command, argument, required);
      } else if (flagged && !name.equals("exec")) {
        files.records(command, argument);
      } else if (flagged || WRITER.matcher(name).matches()) {
        files.writes(command, argument);
      } else {
        noteSeries(command, argument, files);
        files.mayRead(command, argument);
      }
      flag = argument.exact().orElse("");
    }
  }

  /**
   * A record among options that stand in one text, as in the older {@code -accel "Series -dt 0.01
   * -filePath gm.txt"}.
   */
  private static void noteSeries(ScriptCommand command, ValueSet argument, ScriptFiles files)
      throws IOException {

    for (String text : argument.choices()) {
      if (text.matches("(?s)\\s*(Series|Path) .*-file.*|\\s*(?=-)(.*\\s)?-file(Path|Time)\\s.*")) {
        var words = TclParser.splitList(text).stream().map(ValueSet::of).toList();
        note("timeSeries", words, argument.choices().size() == 1, command, files);
      }
    }
  }
}
