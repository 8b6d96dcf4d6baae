package dev.limen.deck.script;

import dev.limen.deck.DeckFiles;
import dev.limen.deck.DeckStyle;
import dev.limen.deck.DeckText;
import dev.limen.deck.FileSearch;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.script.PythonExpression.PythonCall;
import dev.limen.deck.script.PythonWalker.CallSite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Follows a Python script's own modules, and the texts in it that name files. */
public final class PythonLanguage extends ScriptLanguage {
  private static final Pattern WRITER =
      Pattern.compile("save.*|to_.*|tofile|write_.*|imsave|ExcelWriter|FileHandler");
  private static final Pattern DEFINITION = Pattern.compile("\\b(?:def|class) +(\\w+)");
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
  public List<ScriptCommand> outline(Path script, PlaceholderSyntax syntax, FileSearch search)
      throws IOException {
    DeckFiles deck = new DeckFiles(new DeckStyle(null, syntax, Integer.MAX_VALUE, this), search);
    List<ScriptCommand> calls = new ArrayList<>();
    walk(deck.addMain(script), new ScriptFiles(deck, solver::noteFiles), calls::add);
    // A module is read before the script that imports it goes on.
    List<DeckText> modules = new ArrayList<>(deck.texts());
    Collections.rotate(modules, -1);
    Set<String> own =
        modules.stream()
            .flatMap(text -> DEFINITION.matcher(text.text()).results())
            .map(match -> match.group(1))
            .collect(Collectors.toSet());
    modules.removeIf(text -> !text.file().equals(script) && !text.name().endsWith(".py"));
    List<List<PythonStatement>> reachable =
        PythonReachability.of(modules.stream().map(DeckText::text).toList());
    return IntStream.range(0, modules.size())
        .mapToObj(i -> PythonOutline.of(modules.get(i), reachable.get(i), calls, own))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  void walk(DeckText main, ScriptFiles files, Consumer<ScriptCommand> listener) throws IOException {
    List<CallSite> calls = PythonWalker.calls(main, files);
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
    ValueSet mode = call.named().getOrDefault("mode", ValueSet.NONE);
    return WRITER.matcher(call.name()).matches()
        || (call.name().equals("open")
            && ScriptFiles.isWriting(ValueSet.anyOf(call.arguments()).or(mode)));
  }

  private static void note(PythonCall call, ScriptCommand command, ScriptFiles files)
      throws IOException {
    ValueSet named = ValueSet.anyOf(call.named().values());
    ValueSet first = call.arguments().isEmpty() ? named : call.arguments().get(0);
    ValueSet path = call.name().matches("open|(read|write)_.*") ? call.receiver().or(first) : first;
    if (writes(call)) {
      files.writes(command, path);
    } else if (READER.matcher(call.name()).matches()) {
      files.reads(command, path, false);
    } else if (!call.name().matches("print|write|writelines|append|exit|makedirs|mkdir|remove")) {
      files.note(command);
      files.mayRead(command, named);
    }
  }
}
