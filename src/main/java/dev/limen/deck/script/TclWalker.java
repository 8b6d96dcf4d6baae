package dev.limen.deck.script;

import dev.limen.deck.DeckText;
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
  private ValueSet folder = ValueSet.HERE;
  private ValueSet returned = ValueSet.NONE;

  private record TclProcedure(List<String> parameters, ScriptWord body, SourcedScript source) {}

  private record TclScope(SourcedScript source, boolean sure, int depth) {
    TclScope branch() {
      return new TclScope(source, false, depth + 1);
    }
  }

  TclWalker(ScriptFiles files, Consumer<ScriptCommand> listener) {
    this.listener = listener;
    this.files = files;
  }

  void walk(SourcedScript source, boolean sure, int depth) throws IOException {
    DeckText script = source.script();
    TclScope scope = new TclScope(source, sure, depth);
    if (!entered.contains(script)) {
      entered.push(script);
      boolean branches = files.deck().style().placeholders().hasDirectives(script.text());
      run(TclParser.commands(script.text()), branches ? scope.branch() : scope);
      entered.pop();
    }
  }

  private ValueSet run(List<List<ScriptWord>> commands, TclScope scope) throws IOException {
    ValueSet result = ValueSet.ANY;
    for (int i = 0; i < commands.size() && scope.depth() <= DEEPEST; i++) {
      List<ScriptWord> words = commands.get(i);
      List<ValueSet> texts = new ArrayList<>();
      for (ScriptWord word : words) {
        texts.add(value(word, scope));
      }
      String name = unqualified(words.get(0).text());
      var command =
          new ScriptCommand(name, scope.source().script(), words, texts, folder, scope.sure());
      listener.accept(command);
      result = perform(command, scope);
    }
    return result;
  }

  private ValueSet value(ScriptWord word, TclScope scope) throws IOException {
    ValueSet text = ValueSet.of("");
    for (ScriptWord.WordPart part : word.parts()) {
      if (part instanceof ScriptWord.LiteralPart literal) {
        text = text.then(ValueSet.of(literal.text()));
      } else if (part instanceof ScriptWord.VariablePart variable) {
        text = text.then(values.get(variable.name()));
      } else if (part instanceof ScriptWord.NestedScript nested) {
        text = text.then(run(nested.commands(), scope));
      }
    }
    return text;
  }

  private ValueSet perform(ScriptCommand command, TclScope scope) throws IOException {
    String name = command.name();
    List<ValueSet> arguments = command.arguments();
    TclProcedure procedure = procedures.get(name);
    if (procedure != null) {
      return call(procedure, arguments, scope);
    }
    if (arguments.isEmpty()) {
      return switch (name) {
        case "pwd" -> ValueSet.RUN_FOLDER.slash(folder);
        case "list" -> ValueSet.NONE;
        default -> ValueSet.ANY;
      };
    }

    ValueSet last = arguments.get(arguments.size() - 1);
    switch (name) {
      case "set", "pset", "variable", "append", "lappend", "incr" -> {
        return assign(name, command.text(1), arguments.subList(1, arguments.size()), scope);
      }
      case "info" -> {
        return command.text(1).equals("script")
            ? ValueSet.of(scope.source().spelling())
            : ValueSet.ANY;
      }
      case "proc" -> define(command.words(), scope);
      case "return" -> returned = returned.or(last);
      case "cd" -> folder = folder.enter(last);
      case "source" -> source(command, folder.resolve(last), scope);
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

  private void source(ScriptCommand command, ValueSet paths, TclScope scope) throws IOException {
    for (SourcedScript found : files.scripts(command, paths)) {
      if (entered.contains(found.script()) && scope.sure()) {
        String cause = "'" + found.spelling() + "' sources itself through this line.";
        files.refuse(command, cause + " Remove the cycle.");
      }
      walk(found, scope.sure() && paths.exact().isPresent(), scope.depth() + 1);
    }
  }

  private ValueSet assign(String command, String name, List<ValueSet> operands, TclScope scope) {
    ValueSet value =
        switch (command) {
          case "incr" -> ValueSet.ANY;
          case "append" -> operands.stream().reduce(values.get(name), ValueSet::then);
          case "lappend" -> values.get(name).or(TclValues.list(operands));
          default -> operands.isEmpty() ? values.get(name) : operands.get(0);
        };
    values.assign(name, value, scope.sure());
    return value;
  }

  private void loop(List<ScriptWord> words, List<ValueSet> arguments, TclScope scope)
      throws IOException {
    for (int i = 0; i + 2 < arguments.size(); i += 2) {
      for (String variable : TclParser.splitList(words.get(i + 1).text())) {
        values.assign(variable, TclValues.elements(arguments.get(i + 1)), true);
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

  private static String unqualified(String name) {
    return name.contains("::") ? name.replaceFirst("^.*::", "") : name;
  }

  private void define(List<ScriptWord> words, TclScope scope) {
    if (words.size() == 4) {
      procedures.put(
          unqualified(words.get(1).text()),
          new TclProcedure(TclParser.splitList(words.get(2).text()), words.get(3), scope.source()));
    }
  }

  private ValueSet call(TclProcedure procedure, List<ValueSet> arguments, TclScope scope)
      throws IOException {
    if (entered.contains(procedure)) {
      return ValueSet.ANY;
    }
    Map<String, ValueSet> hidden = new HashMap<>();
    for (int i = 0; i < procedure.parameters().size(); i++) {
      List<String> parameter = TclParser.splitList(procedure.parameters().get(i));
      String name = parameter.isEmpty() ? "" : parameter.get(0);
      ValueSet defaultValue = parameter.size() > 1 ? ValueSet.of(parameter.get(1)) : ValueSet.ANY;
      hidden.put(name, values.get(name));
      values.assign(name, i < arguments.size() ? arguments.get(i) : defaultValue, true);
    }
    ValueSet outer = returned;
    returned = ValueSet.NONE;
    entered.push(procedure);
    TclScope inner = new TclScope(procedure.source(), false, scope.depth() + 1);
    ValueSet last = run(TclParser.commands(procedure.body()), inner);
    ValueSet result = returned.equals(ValueSet.NONE) ? last : returned;
    entered.pop();
    returned = outer;
    hidden.forEach((name, value) -> values.assign(name, value, true));
    return result;
  }
}
