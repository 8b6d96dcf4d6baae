package dev.limen.deck.script;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckText;
import dev.limen.deck.script.ScriptCommand.Reachability;
import dev.limen.deck.script.ScriptFiles.SourcedScript;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Goes through a Tcl script without running it: into every branch, once through every loop, and
 * into procedures where they are called. It tells {@link ScriptFiles} of each file on the way.
 */
final class TclWalker {
  private static final int DEEPEST = 100;
  private static final Set<String> DATA_COMMANDS =
      Set.of("puts", "list", "lindex", "concat", "format", "string", "regexp", "regsub", "glob");

  private final ScriptFiles files;

  private final Consumer<ScriptCommand> listener;
  private final TclValues values = new TclValues();
  private final Map<String, TclProcedure> procedures = new HashMap<>();
  private final Deque<Object> entered = new ArrayDeque<>();
  private PossibleValues folder = PossibleValues.of(".");
  private PossibleValues returned = PossibleValues.NONE;

  private record TclProcedure(List<String> parameters, ScriptWord body, SourcedScript source) {}

  private record TclScope(SourcedScript source, Reachability reach, int depth) {
    TclScope branch() {
      return new TclScope(source, Reachability.POSSIBLE, depth + 1);
    }
  }

  TclWalker(ScriptFiles files, Consumer<ScriptCommand> listener) {
    this.listener = listener;
    this.files = files;
  }

  void source(DeckText main) throws IOException {
    source(new TclScope(new SourcedScript(main.name(), main), Reachability.SURE, 0));
  }

  private void source(TclScope scope) throws IOException {
    DeckText script = scope.source().script();
    if (!entered.contains(script)) {
      entered.push(script);
      boolean branches = files.deck().style().placeholders().hasDirectives(script.text());
      run(TclParser.commands(script.text()), branches ? scope.branch() : scope);
      entered.pop();
    }
  }

  private PossibleValues run(List<List<ScriptWord>> commands, TclScope scope) throws IOException {
    PossibleValues result = PossibleValues.ANY;
    for (List<ScriptWord> command :
        scope.depth() > DEEPEST ? List.<List<ScriptWord>>of() : commands) {
      List<PossibleValues> texts = new ArrayList<>();
      for (ScriptWord word : command) {
        texts.add(value(word, scope));
      }
      var read = new ScriptCommand(scope.source().script(), command, texts, folder, scope.reach());
      listener.accept(read);
      result = perform(read, scope);
    }
    return result;
  }

  private PossibleValues value(ScriptWord word, TclScope scope) throws IOException {
    PossibleValues text = PossibleValues.of("");
    for (ScriptWord.WordPart part : word.parts()) {
      if (part instanceof ScriptWord.LiteralPart literal) {
        text = text.then(PossibleValues.of(literal.text()));
      } else if (part instanceof ScriptWord.VariablePart variable) {
        text = text.then(values.get(variable.name()));
      } else if (part instanceof ScriptWord.NestedScript nested) {
        text = text.then(run(nested.commands(), scope));
      }
    }
    return text;
  }

  private PossibleValues perform(ScriptCommand command, TclScope scope) throws IOException {
    String name = command.name();
    List<PossibleValues> arguments = command.arguments();
    TclProcedure procedure = procedures.get(name);
    if (procedure != null) {
      return call(procedure, arguments, scope);
    }
    if (arguments.isEmpty()) {
      return name.equals("pwd")
          ? PossibleValues.RUN_FOLDER.slash(folder)
          : TclValues.compute(name, arguments);
    }

    PossibleValues last = arguments.get(arguments.size() - 1);
    switch (name) {
      case "set", "variable", "append", "lappend", "incr" -> {
        return assign(name, command.text(1), arguments.subList(1, arguments.size()), scope);
      }
      case "info" -> {
        return command.text(1).equals("script")
            ? PossibleValues.of(scope.source().spelling())
            : PossibleValues.ANY;
      }
      case "proc" -> define(command.words(), scope);
      case "return" -> returned = returned.or(last);
      case "cd" -> folder = folder.enter(last);
      case "source" -> source(last, command.place(), scope);
      case "foreach" -> loop(command.words(), arguments, scope);
      default -> {
        files.note(command);
        if (!DATA_COMMANDS.contains(name)) {
          bodies(command.words(), scope);
        }
      }
    }
    return TclValues.compute(name, arguments);
  }

  private void source(PossibleValues names, Deck.Place place, TclScope scope) throws IOException {
    PossibleValues paths = folder.resolve(names);
    for (SourcedScript found :
        files.scripts(paths, place, ScriptFiles.reachIn(folder, scope.reach()))) {
      if (entered.contains(found.script()) && scope.reach() == Reachability.SURE) {
        files.refuse(
            place,
            "'" + found.spelling() + "' sources itself through this line. Remove the cycle.");
      }
      Reachability reach = paths.exact().isPresent() ? scope.reach() : Reachability.POSSIBLE;
      source(new TclScope(found, reach, scope.depth() + 1));
    }
  }

  private PossibleValues assign(
      String command, String name, List<PossibleValues> operands, TclScope scope) {
    PossibleValues value =
        switch (command) {
          case "incr" -> PossibleValues.ANY;
          case "append" -> operands.stream().reduce(values.get(name), PossibleValues::then);
          case "lappend" -> values.get(name).or(TclValues.list(operands));
          default -> operands.isEmpty() ? values.get(name) : operands.get(0);
        };
    if (scope.reach() == Reachability.SURE) {
      values.replace(name, value);
    } else {
      values.add(name, value);
    }
    return value;
  }

  private void loop(List<ScriptWord> words, List<PossibleValues> arguments, TclScope scope)
      throws IOException {
    for (int i = 0; i + 2 < arguments.size(); i += 2) {
      for (String variable : TclParser.splitList(words.get(i + 1).text())) {
        values.replace(variable, TclValues.elements(arguments.get(i + 1)));
      }
    }
    bodies(words.subList(words.size() - 1, words.size()), scope);
  }

  /** Braces may hold a script, a condition with one in it, or data that does no harm as one. */
  private void bodies(List<ScriptWord> words, TclScope scope) throws IOException {
    for (ScriptWord word : words) {
      if (word.braced()) {
        run(TclParser.commands(word), scope.branch());
      }
    }
  }

  private void define(List<ScriptWord> words, TclScope scope) {
    if (words.size() == 4) {
      procedures.put(
          words.get(1).text().replaceFirst("^.*::", ""),
          new TclProcedure(TclParser.splitList(words.get(2).text()), words.get(3), scope.source()));
    }
  }

  private PossibleValues call(
      TclProcedure procedure, List<PossibleValues> arguments, TclScope scope) throws IOException {
    if (entered.contains(procedure)) {
      return PossibleValues.ANY;
    }
    Map<String, PossibleValues> hidden = new HashMap<>();
    for (int i = 0; i < procedure.parameters().size(); i++) {
      List<String> parameter = TclParser.splitList(procedure.parameters().get(i));
      String name = parameter.isEmpty() ? "" : parameter.get(0);
      PossibleValues preset =
          parameter.size() > 1 ? PossibleValues.of(parameter.get(1)) : PossibleValues.ANY;
      hidden.put(name, values.get(name));
      values.replace(name, i < arguments.size() ? arguments.get(i) : preset);
    }
    PossibleValues outer = returned;
    returned = PossibleValues.NONE;
    entered.push(procedure);
    TclScope inner = new TclScope(procedure.source(), Reachability.POSSIBLE, scope.depth() + 1);
    PossibleValues last = run(TclParser.commands(procedure.body()), inner);
    PossibleValues result = returned.equals(PossibleValues.NONE) ? last : returned;
    entered.pop();
    returned = outer;
    hidden.forEach(values::replace);
    return result;
  }
}
