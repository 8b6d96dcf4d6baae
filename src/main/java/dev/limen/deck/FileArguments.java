package dev.limen.deck;

import dev.limen.deck.References.Reach;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/**
 * Knows which arguments name files in the commands of OpenSees, which are the same in Tcl and
 * Python, and in Tcl's own.
 *
 * @param folder the working folder at this command
 */
record FileArguments(References references, Texts folder, Deck.Place place, Reach reach) {
  private static final Set<String> READING_FLAGS = Set.of("-filePath", "-fileTime");
  private static final Set<String> FILE_FLAGS =
      Set.of("-file", "-fileCSV", "-csv", "-fileAdd", "-xml", "-binary", ">", ">>", "2>", ">&");
  private static final Set<String> READERS = Set.of("timeSeries", "pattern", "groundMotion");
  private static final Set<String> WRITERS =
      Set.of(
          "print",
          "printModel",
          "logFile",
          "database",
          "stripXML",
          "convertBinaryToText",
          "convertTextToBinary");
  private static final Set<String> TEXT_ONLY =
      Set.of(
          "puts", "list", "lindex", "concat", "format", "string", "regexp", "regsub", "if", "while",
          "expr", "catch", "switch", "error", "glob");

  private static final String RUN_PATH = "/<run>";

  /** Stands for the absolute path of a run's folder, which does not exist yet. */
  static final Texts RUN_FOLDER = Texts.of(RUN_PATH);

  /** Names counted from a folder, as they count from the run's. */
  static Texts from(Texts folder, Texts names) {
    Texts known = Texts.of(names.choices().stream().filter(FileSearch::isSpecific).toList());
    Texts paths = known.equals(names) ? folder.slash(names) : folder.slash(known).or(Texts.ANY);
    return paths.map(name -> name.replaceFirst("^(" + RUN_PATH + "/)?(\\./)*", ""));
  }

  /** The working folder after a change to another. */
  static Texts enter(Texts folder, Texts target) {
    return from(folder, target.slash(Texts.of("file")))
        .map(file -> FileSearch.inside(file).orElse(file))
        .folder();
  }

  void note(String command, List<Texts> arguments) throws IOException {
    if (command.equals("open") && !arguments.isEmpty()) {
      open(arguments.get(0), arguments.size() > 1 ? arguments.get(1) : Texts.of("r"));
    } else if (command.equals("file") && arguments.size() > 1) {
      file(arguments.get(0).exact().orElse(""), arguments);
    } else if (!TEXT_ONLY.contains(command)) {
      flags(command, arguments);
    }
  }

  static boolean isWriting(Texts mode) {
    return mode.choices().stream().anyMatch(text -> text.matches("[wax][bt+]*|.*WRONLY.*"));
  }

  private void open(Texts names, Texts mode) throws IOException {
    if (isWriting(mode)) {
      references.writes(from(folder, names));
    } else {
      references.reads(from(folder, names), place, Reach.POSSIBLE);
    }
  }

  private void file(String operation, List<Texts> arguments) throws IOException {
    Texts last = from(folder, arguments.get(arguments.size() - 1));
    if (operation.equals("copy") || operation.equals("rename")) {
      references.reads(from(folder, arguments.get(arguments.size() - 2)), place, Reach.POSSIBLE);
      references.writes(last);
    } else if (operation.matches("exists|isfile|readable|size")) {
      references.mayRead(last, place);
    }
  }

  private void flags(String command, List<Texts> arguments) throws IOException {
    String flag = "";
    for (Texts argument : arguments) {
      Texts names = from(folder, argument);
      boolean flagged = FILE_FLAGS.contains(flag);
      if (READING_FLAGS.contains(flag) || (flagged && READERS.contains(command))) {
        references.reads(names, place, reach);
      } else if (flagged) {
        if (command.equals("exec")) {
          references.writes(names);
        } else {
          references.records(names, place);
        }
      } else if (WRITERS.contains(command)) {
        references.writes(names);
      } else if (!command.equals("recorder")) {
        series(argument);
        references.mayRead(names, place);
      }
      flag = argument.exact().orElse("");
    }
  }

  /** The older way to give a record: {@code -accel "Series -dt 0.01 -filePath gm.txt"}. */
  private void series(Texts argument) throws IOException {
    for (String text : argument.choices()) {
      if (text.contains(" -file") && text.matches("(?s)\\s*(Series|Path) .*")) {
        FileArguments inner =
            argument.choices().size() == 1
                ? this
                : new FileArguments(references, folder, place, Reach.POSSIBLE);
        List<String> words = TclValues.split(text);
        inner.flags("timeSeries", words.stream().skip(1).map(Texts::of).toList());
      }
    }
  }
}
