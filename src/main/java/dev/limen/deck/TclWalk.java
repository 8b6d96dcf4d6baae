package dev.limen.deck;

import dev.limen.deck.References.Reach;
import dev.limen.deck.References.Sourced;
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
 * into procedures where they are called. It tells {@link References} of each file on the way.
 */
final class TclWalk {
  private static final int DEEPEST = 100;
  private static final Set<String> DATA_COMMANDS =
      Set.of("puts", "list", "lindex", "concat", "format", "string", "regexp", "regsub", "glob");

  private final References references;
  private final DeckFiles files;
  private final Consumer<TclCommand> listener;
  private final TclValues values = new TclValues();
  private final Map<String, Procedure> procedures = new HashMap<>();
  private final Deque<Object> entered = new ArrayDeque<>();
  private Texts folder = Texts.of(".");
  private Texts returned = Texts.NONE;

  private record Procedure(List<String> parameters, TclWord body, Sourced source) {}

  private record Scope(Sourced source, Reach reach, int depth) {
    Scope branch() {
      return new Scope(source, Reach.POSSIBLE, depth + 1);
    }
  }

  TclWalk(References references, DeckFiles files, Consumer<TclCommand> listener) {
    this.listener = listener;
    this.references = references;
    this.files = files;
  }

  void source(Script main) throws IOException {
    source(new Scope(new Sourced(main.name(), main), Reach.SURE, 0));
  }

  private void source(Scope scope) throws IOException {
    Script script = scope.source().script();
    if (!entered.contains(script)) {
      entered.push(script);
      boolean branches = files.markup().hasDirectives(script.text());
      run(TclParser.commands(script.text()), branches ? scope.branch() : scope);
      entered.pop();
    }
  }

  private Texts run(List<List<TclWord>> commands, Scope scope) throws IOException {
    Texts result = Texts.ANY;
    for (List<TclWord> command : scope.depth() > DEEPEST ? List.<List<TclWord>>of() : commands) {
      List<Texts> texts = new ArrayList<>();
      for (TclWord word : command) {
        texts.add(value(word, scope));
      }
      listener.accept(new TclCommand(scope.source().script(), command, texts, scope.reach()));
      result = perform(command, texts.subList(1, texts.size()), scope);
    }
    return result;
  }

  private Texts value(TclWord word, Scope scope) throws IOException {
    Texts text = Texts.of("");
    for (TclWord.Part part : word.parts()) {
      if (part instanceof TclWord.Literal literal) {
        text = text.then(Texts.of(literal.text()));
      } else if (part instanceof TclWord.Variable variable) {
        text = text.then(values.get(variable.name()));
      } else if (part instanceof TclWord.Nested nested) {
        text = text.then(run(nested.commands(), scope));
      }
    }
    return text;
  }

  private Texts perform(List<TclWord> words, List<Texts> arguments, Scope scope)
      throws IOException {
    String name = words.get(0).text().replaceFirst("^.*::", "");
    Procedure procedure = procedures.get(name);
    if (procedure != null) {
      return call(procedure, arguments, scope);
    }
    if (arguments.isEmpty()) {
      return name.equals("pwd")
          ? FileArguments.RUN_FOLDER.slash(folder)
          : TclValues.compute(name, arguments);
    }
    Deck.Place place = scope.source().script().placeAt(words.get(0).start());
    Texts last = arguments.get(arguments.size() - 1);
    switch (name) {
      case "set", "variable", "append", "lappend", "incr" -> {
        return assign(name, words.get(1).text(), arguments.subList(1, arguments.size()), scope);
      }
      case "info" -> {
        return words.get(1).text().equals("script")
            ? Texts.of(scope.source().spelling())
            : Texts.ANY;
      }
      case "proc" -> define(words, scope);
      case "return" -> returned = returned.or(last);
      case "cd" -> folder = FileArguments.enter(folder, last);
      case "source" -> source(last, place, scope);
      case "foreach" -> loop(words, arguments, scope);
      default -> {
        new FileArguments(references, folder, place, reach(scope)).note(name, arguments);
        if (!DATA_COMMANDS.contains(name)) {
          bodies(words, scope);
        }
      }
    }
    return TclValues.compute(name, arguments);
  }

  private void source(Texts names, Deck.Place place, Scope scope) throws IOException {
    Texts paths = FileArguments.from(folder, names);
    for (Sourced found : references.scripts(paths, place, reach(scope))) {
      if (entered.contains(found.script()) && scope.reach() == Reach.SURE) {
        files.refuse(
            place,
            "'" + found.spelling() + "' sources itself through this line. Remove the cycle.");
      }
      Reach reach = paths.exact().isPresent() ? scope.reach() : Reach.POSSIBLE;
      source(new Scope(found, reach, scope.depth() + 1));
    }
  }

  private Texts assign(String command, String name, List<Texts> operands, Scope scope) {
    Texts value =
        switch (command) {
          case "incr" -> Texts.ANY;
          case "append" -> operands.stream().reduce(values.get(name), Texts::then);
          case "lappend" -> values.get(name).or(TclValues.list(operands));
          default -> operands.isEmpty() ? values.get(name) : operands.get(0);
        };
    if (scope.reach() == Reach.SURE) {
      values.replace(name, value);
    } else {
      values.add(name, value);
    }
    return value;
  }

  private void loop(List<TclWord> words, List<Texts> arguments, Scope scope) throws IOException {
    for (int i = 0; i + 2 < arguments.size(); i += 2) {
      for (String variable : TclValues.split(words.get(i + 1).text())) {
        values.replace(variable, TclValues.elements(arguments.get(i + 1)));
      }
    }
    bodies(words.subList(words.size() - 1, words.size()), scope);
  }

  /** Braces may hold a script, a condition with one in it, or data that does no harm as one. */
  private void bodies(List<TclWord> words, Scope scope) throws IOException {
    for (TclWord word : words) {
      if (word.braced()) {
        run(TclParser.commands(word), scope.branch());
      }
    }
  }

  private void define(List<TclWord> words, Scope scope) {
    if (words.size() == 4) {
      procedures.put(
          words.get(1).text().replaceFirst("^.*::", ""),
          new Procedure(TclValues.split(words.get(2).text()), words.get(3), scope.source()));
    }
  }

  private Texts call(Procedure procedure, List<Texts> arguments, Scope scope) throws IOException {
    if (entered.contains(procedure)) {
      return Texts.ANY;
    }
    Map<String, Texts> hidden = new HashMap<>();
    for (int i = 0; i < procedure.parameters().size(); i++) {
      List<String> parameter = TclValues.split(procedure.parameters().get(i));
      String name = parameter.isEmpty() ? "" : parameter.get(0);
      Texts preset = parameter.size() > 1 ? Texts.of(parameter.get(1)) : Texts.ANY;
      hidden.put(name, values.get(name));
      values.replace(name, i < arguments.size() ? arguments.get(i) : preset);
    }
    Texts outer = returned;
    returned = Texts.NONE;
    entered.push(procedure);
    Scope inner = new Scope(procedure.source(), Reach.POSSIBLE, scope.depth() + 1);
    Texts last = run(TclParser.commands(procedure.body()), inner);
    Texts result = returned.equals(Texts.NONE) ? last : returned;
    entered.pop();
    returned = outer;
    hidden.forEach(values::replace);
    return result;
  }

  private Reach reach(Scope scope) {
    return folder.equals(Texts.of(".")) ? scope.reach() : Reach.POSSIBLE;
  }
}
