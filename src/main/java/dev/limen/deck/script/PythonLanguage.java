package dev.limen.deck.script;

import dev.limen.deck.DeckText;
import dev.limen.deck.script.PythonExpression.PythonCall;
import dev.limen.deck.script.PythonWalker.CallSite;
import dev.limen.deck.script.ScriptCommand.Reachability;
import dev.limen.deck.script.ScriptFiles.SourcedScript;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Follows a Python script's own modules, and the texts in it that name files. */
public final class PythonLanguage extends ScriptLanguage {
  /** A function is read before its calls are, so each pass gives the next one its arguments. */
  private static final int PASSES = 3;

  private static final Pattern WRITER =
      Pattern.compile("save.*|to_.*|tofile|write_.*|imsave|ExcelWriter|FileHandler");
  private static final Pattern READER =
      Pattern.compile("open|load|loadtxt|loadmat|genfromtxt|fromfile|read_.*");

  public PythonLanguage(SolverCommands solver) {
    super(solver);
  }

  /** Python reads -2.0**2 as -(2.0**2). */
  @Override
  public boolean needsBrackets(String following) {
    return following.strip().startsWith("**");
  }

  @Override
  void walk(DeckText main, ScriptFiles files, Consumer<ScriptCommand> listener) throws IOException {
    PythonWalker walker = new PythonWalker(files, Map.of());
    for (int pass = 0; pass < PASSES; pass++) {
      walker = new PythonWalker(files, walker.passed());
      walker.read(new SourcedScript(main.name(), main));
    }
    List<CallSite> calls = new ArrayList<>(walker.calls());
    calls.forEach(site -> listener.accept(site.command()));
    // The order of lines is not the order in which they run, so all that is written comes first.
    calls.sort(
        Comparator.comparing(
            site -> !writes(site.call()) && !solver.writesResults(site.call().name())));
    for (CallSite site : calls) {
      note(site.call(), site.command(), files);
    }
  }

  private static boolean writes(PythonCall call) {
    PossibleValues mode = call.named().getOrDefault("mode", PossibleValues.NONE);
    return WRITER.matcher(call.name()).matches()
        || (call.name().equals("open")
            && ScriptFiles.isWriting(PossibleValues.anyOf(call.arguments()).or(mode)));
  }

  private static void note(PythonCall call, ScriptCommand command, ScriptFiles files)
      throws IOException {
    PossibleValues named = PossibleValues.anyOf(List.copyOf(call.named().values()));
    PossibleValues first = call.arguments().isEmpty() ? named : call.arguments().get(0);
    PossibleValues path =
        call.name().matches("open|(read|write)_.*") ? call.receiver().or(first) : first;
    if (writes(call)) {
      files.writes(command, path);
    } else if (READER.matcher(call.name()).matches()) {
      files.reads(command, path, Reachability.POSSIBLE);
    } else if (!call.name().matches("print|write|writelines|append|exit|makedirs|mkdir|remove")) {
      files.note(command);
      files.mayRead(command, named);
    }
  }
}
