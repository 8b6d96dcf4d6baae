package dev.limen.deck;

import dev.limen.deck.PythonExpression.Call;
import dev.limen.deck.References.Reach;
import dev.limen.deck.References.Sourced;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Goes once through a Python script and the modules beside it, and collects their calls. */
final class PythonWalk {
  private final References references;
  private final Map<String, Texts> passedBefore;
  private final Map<String, Texts> passed = new HashMap<>();
  private final Map<String, Texts> variables = new HashMap<>();
  private final Set<String> functions = new HashSet<>();
  private final Set<Script> seen = new HashSet<>();
  private final List<PlacedCall> calls = new ArrayList<>();
  private Texts searchPath = Texts.of(".");
  private Texts working = Texts.of(".");

  record PlacedCall(Call call, Texts folder, Deck.Place place, Reach reach) {}

  /**
   * @param passedBefore what an earlier walk found to be {@link #passed}
   */
  PythonWalk(References references, Map<String, Texts> passedBefore) {
    this.references = references;
    this.passedBefore = passedBefore;
  }

  /** The arguments of all calls, by the function's name and their position or keyword. */
  Map<String, Texts> passed() {
    return passed;
  }

  /** The calls of functions that are not the script's own. */
  List<PlacedCall> calls() {
    return calls.stream().filter(placed -> !functions.contains(placed.call().name())).toList();
  }

  void read(Sourced module) throws IOException {
    if (seen.add(module.script())) {
      Reach reach = seen.size() == 1 ? Reach.SURE : Reach.POSSIBLE;
      for (PythonStatement statement : PythonStatement.parse(module.script().text())) {
        new Line(module, statement, statement.indent() == 0 ? reach : Reach.POSSIBLE).perform();
      }
    }
  }

  private final class Line implements PythonExpression.Context {
    private final Sourced module;
    private final PythonStatement statement;
    private final Reach reach;
    private final Deck.Place place;

    Line(Sourced module, PythonStatement statement, Reach reach) {
      this.module = module;
      this.statement = statement;
      this.reach = reach;
      this.place = module.script().placeAt(statement.start());
    }

    @Override
    public Texts variable(String name) {
      return name.equals("__file__")
          ? Texts.of(module.spelling())
          : variables.getOrDefault(name, Texts.ANY);
    }

    @Override
    public void call(Call call) throws IOException {
      for (int i = 0; i < call.arguments().size(); i++) {
        passed.merge(call.name() + " " + i, call.arguments().get(i), Texts::or);
      }
      call.named().forEach((key, value) -> passed.merge(call.name() + " " + key, value, Texts::or));
      Texts all = Texts.anyOf(call.arguments());
      if (call.function().matches(".*path\\.(append|insert|extend)")) {
        searchPath = searchPath.or(all.map(folder -> folder.equals("*") ? "." : folder));
      } else if (call.name().matches("import_module|__import__")) {
        for (String name : all.choices()) {
          load(searchPath, name);
        }
      } else if (call.name().equals("chdir")) {
        working = working.or(FileArguments.enter(working, all));
      } else {
        calls.add(new PlacedCall(call, working, place, reach));
        if (call.name().matches("open|run_path|execfile|spec_from_file_location")) {
          follow(Texts.of(all.choices().stream().filter(name -> name.endsWith(".py")).toList()));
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
        case "return" -> call(new Call("return", Texts.ANY, List.of(valueFrom(1)), Map.of()));
        default -> {
          int equals = Math.max(tokens.indexOf("="), tokens.indexOf("+="));
          assign(tokens.subList(0, Math.max(0, equals)).contains("(") ? -1 : equals);
        }
      }
    }

    /** Gives the value after a token to each name before it. */
    private void assign(int operator) throws IOException {
      Texts value = valueFrom(operator + 1);
      for (int i = 0; i < operator; i++) {
        String name = statement.at(i);
        Texts given = statement.at(operator).equals("+=") ? variable(name).then(value) : value;
        if (reach == Reach.SURE && operator == 1) {
          variables.put(name, given);
        } else if (name.matches("[\\p{L}_].*") && !statement.at(i + 1).equals(".")) {
          variables.merge(name, given, Texts::or);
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
          Texts value =
              passedBefore
                  .getOrDefault(function + " " + position++, Texts.NONE)
                  .or(passedBefore.getOrDefault(function + " " + name, Texts.NONE))
                  .or(statement.at(i + 1).equals("=") ? preset(i + 2) : Texts.NONE);
          variables.merge(name, value.equals(Texts.NONE) ? Texts.ANY : value, Texts::or);
        }
      }
    }

    private Texts preset(int index) throws IOException {
      PythonStatement token = new PythonStatement(0, 0, List.of(statement.at(index)));
      return new PythonExpression(token, 0, this).rest();
    }

    private void importFrom(int keyword) throws IOException {
      String from = String.join("", statement.tokens().subList(1, keyword));
      Texts folders = from.startsWith(".") ? Texts.of(module.spelling()) : searchPath;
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

    private void load(Texts folders, String dottedName) throws IOException {
      Texts path = folders;
      for (String part : dottedName.split("\\.", -1)) {
        if (!part.matches("[\\p{L}\\w]+")) {
          return;
        }
        path = FileArguments.from(path, Texts.of(part));
        follow(path.then(Texts.of(List.of(".py", "/__init__.py"))));
      }
    }

    private void follow(Texts names) throws IOException {
      for (Sourced found : references.modules(names, place)) {
        read(found);
      }
    }

    private Texts valueFrom(int index) throws IOException {
      return new PythonExpression(statement, index, this).rest();
    }
  }
}
