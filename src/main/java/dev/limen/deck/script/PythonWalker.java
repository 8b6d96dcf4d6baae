package dev.limen.deck.script;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckText;
import dev.limen.deck.script.PythonExpression.PythonCall;
import dev.limen.deck.script.ScriptCommand.Reachability;
import dev.limen.deck.script.ScriptFiles.SourcedScript;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Goes once through a Python script and the modules beside it, and collects their calls. */
final class PythonWalker {
  private final ScriptFiles files;
  private final Map<String, PossibleValues> passedBefore;
  private final Map<String, PossibleValues> passed = new HashMap<>();
  private final Map<String, PossibleValues> variables = new HashMap<>();
  private final Set<String> functions = new HashSet<>();
  private final Set<DeckText> seen = new HashSet<>();
  private final List<CallSite> calls = new ArrayList<>();
  private PossibleValues searchPath = PossibleValues.of(".");
  private PossibleValues working = PossibleValues.of(".");

  record CallSite(PythonCall call, ScriptCommand command) {}

  /**
   * @param passedBefore what an earlier walk found to be {@link #passed}
   */
  PythonWalker(ScriptFiles files, Map<String, PossibleValues> passedBefore) {
    this.files = files;
    this.passedBefore = passedBefore;
  }

  /** The arguments of all calls, by the function's name and their position or keyword. */
  Map<String, PossibleValues> passed() {
    return passed;
  }

  /** The calls of functions that are not the script's own. */
  List<CallSite> calls() {
    return calls.stream().filter(site -> !functions.contains(site.call().name())).toList();
  }

  void read(SourcedScript module) throws IOException {
    if (seen.add(module.script())) {
      Reachability reach = seen.size() == 1 ? Reachability.SURE : Reachability.POSSIBLE;
      for (PythonStatement statement : PythonStatement.parse(module.script().text())) {
        new StatementWalker(
                module, statement, statement.indent() == 0 ? reach : Reachability.POSSIBLE)
            .perform();
      }
    }
  }

  private final class StatementWalker implements PythonExpression.ScriptContext {
    private final SourcedScript module;
    private final PythonStatement statement;
    private final Reachability reach;

    StatementWalker(SourcedScript module, PythonStatement statement, Reachability reach) {
      this.module = module;
      this.statement = statement;
      this.reach = reach;
    }

    @Override
    public PossibleValues variable(String name) {
      return name.equals("__file__")
          ? PossibleValues.of(module.spelling())
          : variables.getOrDefault(name, PossibleValues.ANY);
    }

    @Override
    public void call(PythonCall call) throws IOException {
      for (int i = 0; i < call.arguments().size(); i++) {
        passed.merge(call.name() + " " + i, call.arguments().get(i), PossibleValues::or);
      }
      call.named()
          .forEach(
              (key, value) -> passed.merge(call.name() + " " + key, value, PossibleValues::or));
      PossibleValues all = PossibleValues.anyOf(call.arguments());
      if (call.function().matches(".*path\\.(append|insert|extend)")) {
        searchPath = searchPath.or(all.map(folder -> folder.equals("*") ? "." : folder));
      } else if (call.name().matches("import_module|__import__")) {
        for (String name : all.choices()) {
          load(searchPath, name);
        }
      } else if (call.name().equals("chdir")) {
        working = working.or(working.enter(all));
      } else {
        calls.add(new CallSite(call, asCommand(call)));
        if (call.name().matches("open|run_path|execfile|spec_from_file_location")) {
          follow(all.filter(name -> name.endsWith(".py")));
        }
      }
    }

    void perform() throws IOException {
      List<String> tokens = statement.tokens();
      switch (statement.at(0)) {
        case "import" -> {
          for (String name : names(1, tokens.size())) {
            load(searchPath, name);
          }
        }
        case "from" -> importFrom(Math.max(1, tokens.indexOf("import")));
        case "def" -> define();
        case "for" -> assign(tokens.indexOf("in"));
        case "return" ->
            call(
                new PythonCall(
                    "return", PossibleValues.ANY, List.of(valueFrom(1)), List.of(""), Map.of()));
        default -> {
          int equals = Math.max(tokens.indexOf("="), tokens.indexOf("+="));
          assign(tokens.subList(0, Math.max(0, equals)).contains("(") ? -1 : equals);
        }
      }
    }

    /** Gives the value after a token to each name before it. */
    private void assign(int operator) throws IOException {
      PossibleValues value = valueFrom(operator + 1);
      for (int i = 0; i < operator; i++) {
        String name = statement.at(i);
        PossibleValues given =
            statement.at(operator).equals("+=") ? variable(name).then(value) : value;
        if (reach == Reachability.SURE && operator == 1) {
          variables.put(name, given);
        } else if (name.matches("[\\p{L}_].*") && !statement.at(i + 1).equals(".")) {
          variables.merge(name, given, PossibleValues::or);
        }
      }
    }

    private void define() throws IOException {
      String function = statement.at(1);
      functions.add(function);
      int position = 0;
      for (int i = 3; i < statement.tokens().size(); i++) {
        String name = statement.at(i);
        if (statement.at(i - 1).matches("[(,]") && name.matches("(?!self$)[\\p{L}_]\\w*")) {
          PossibleValues value =
              passedBefore
                  .getOrDefault(function + " " + position++, PossibleValues.NONE)
                  .or(passedBefore.getOrDefault(function + " " + name, PossibleValues.NONE))
                  .or(statement.at(i + 1).equals("=") ? preset(i + 2) : PossibleValues.NONE);
          variables.merge(
              name,
              value.equals(PossibleValues.NONE) ? PossibleValues.ANY : value,
              PossibleValues::or);
        }
      }
    }

    private PossibleValues preset(int index) throws IOException {
      PythonStatement token = new PythonStatement(0, 0, List.of(statement.at(index)));
      return new PythonExpression(token, 0, this).rest();
    }

    private void importFrom(int keyword) throws IOException {
      String from = statement.text(1, keyword);
      PossibleValues folders =
          from.startsWith(".") ? PossibleValues.of(module.spelling()) : searchPath;
      for (; from.startsWith("."); from = from.substring(1)) {
        folders = folders.folder();
      }
      for (String name : names(keyword + 1, statement.tokens().size())) {
        load(folders, from.isEmpty() ? name : from + "." + name);
      }
    }

    /** The dotted names in a list such as {@code a.b as c, d}. */
    private List<String> names(int from, int to) {
      String list = String.join(" ", statement.tokens().subList(Math.min(from, to), to));
      return List.of(list.replaceAll(" as \\S+|[ ()]", "").split(",", -1));
    }

    private void load(PossibleValues folders, String dottedName) throws IOException {
      PossibleValues path = folders;
      for (String part : dottedName.split("\\.", -1)) {
        if (!part.matches("[\\p{L}\\w]+")) {
          return;
        }
        path = path.resolve(PossibleValues.of(part));
        follow(path.then(PossibleValues.of(List.of(".py", "/__init__.py"))));
      }
    }

    /** Letter case counts here: Random.py beside a script is not the module random. */
    private void follow(PossibleValues names) throws IOException {
      PossibleValues paths = names.filter(files.deck().search()::isSpelledSo);
      Deck.Place place = module.script().placeAt(statement.start());
      for (SourcedScript found : files.scripts(paths, place, Reachability.POSSIBLE)) {
        read(found);
      }
    }

    private ScriptCommand asCommand(PythonCall call) {
      List<ScriptWord> words =
          Stream.concat(Stream.of(call.name()), call.written().stream())
              .map(text -> new ScriptWord(statement.start(), text, false, List.of()))
              .toList();
      List<PossibleValues> values = new ArrayList<>(call.arguments());
      values.add(0, PossibleValues.of(call.name()));
      return new ScriptCommand(module.script(), words, values, working, reach);
    }

    private PossibleValues valueFrom(int index) throws IOException {
      return new PythonExpression(statement, index, this).rest();
    }
  }
}
