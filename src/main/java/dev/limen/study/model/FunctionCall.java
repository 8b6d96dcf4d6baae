package dev.limen.study.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.DeckFiles;
import dev.limen.deck.script.PythonFunction;
import dev.limen.io.Sha256;
import dev.limen.io.TextFiles;
import dev.limen.study.variables.VariableDefinition;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** A Python function as a model: the files that call it, and where its results are. */
record FunctionCall(Path file, PythonFunction function) {
  static final String ADAPTER = "python";

  static final ValueType<FunctionCall> TYPE =
      ValueType.STRING.flatMap((text, entry) -> entry.attempt(() -> find(text, entry.file())));

  private static final String CALLER = "call_function.py";
  private static final int LONGEST_NAME = 100;

  private static FunctionCall find(String text, Path study) {
    int colon = text.lastIndexOf(':');
    Path file = study.resolveSibling(text.substring(0, Math.max(0, colon)).replace('\\', '/'));
    if (!file.toString().endsWith(".py") || !Files.isRegularFile(file)) {
      throw Scalars.refusal(
          text,
          "names no Python file that exists. Write it like pier.py:analyse, from the study's folder.");
    }
    Map<String, PythonFunction> functions = new LinkedHashMap<>();
    PythonFunction.in(Uncheck.get(() -> read(file)))
        .forEach(each -> functions.put(each.name(), each));
    String name = text.substring(colon + 1).strip();
    PythonFunction function = functions.get(name);
    if (function == null) {
      throw Scalars.refusal(
          name,
          "is no function at the top level of "
              + file.getFileName()
              + ". "
              + (functions.isEmpty()
                  ? "Define it there with def."
                  : Spelling.suggest(name, functions.keySet())));
    }
    return new FunctionCall(file, function);
  }

  private static String read(Path file) throws IOException {
    try (InputStream input = TextFiles.open(file)) {
      return TextFiles.decode(input.readAllBytes());
    }
  }

  /** Where a run has what was returned under a key. The caller in Python spells it alike. */
  static String fileOf(String key) {
    String plain = key.replaceAll("[^A-Za-z0-9_]", "_");
    return "returned/%s-%s.txt"
        .formatted(
            plain.substring(0, Math.min(LONGEST_NAME, plain.length())),
            Sha256.of(key.getBytes(UTF_8)).substring(0, 4));
  }

  /** The cause and the cure, if the study has no value for a parameter that needs one. */
  Optional<String> unfilled(Set<String> names) {
    return function.parameters().entrySet().stream()
        .filter(parameter -> !parameter.getValue() && !names.contains(parameter.getKey()))
        .map(
            parameter ->
                "its parameter '%s' is no variable, constant or definition that is known before the run, and has no default. %s"
                    .formatted(parameter.getKey(), Spelling.suggest(parameter.getKey(), names)))
        .findFirst();
  }

  /**
   * Adds the caller and its arguments to a deck, whose own files stay as they are.
   *
   * @param names the variables, constants and definitions that have a value before the run
   */
  void addTo(DeckFiles deck, Set<String> names, List<VariableDefinition> variables)
      throws IOException {
    Map<String, String> values = new TreeMap<>();
    names.stream()
        .filter(name -> function.takesAny() || function.parameters().containsKey(name))
        .forEach(name -> values.put(name, "${" + name + "}"));
    for (VariableDefinition variable : variables) {
      String name = variable.name();
      if (values.containsKey(name)) {
        values.put(
            name,
            variable.records().isPresent()
                ? "{\"file\": \"${#.file}\", \"dt\": ${#.dt}, \"steps\": ${#.steps}, \"factor\": ${#.factor}}"
                    .replace("#", name)
                : variable.isText() ? "\"${" + name + "?json_string}\"" : "${" + name + "}");
      }
    }
    String caller = IOUtils.resourceToString("/dev/limen/adapters/" + CALLER, UTF_8);
    deck.addComputed(CALLER, Map.of(), unused -> caller);
    deck.addOnlyTemplate(
        "call.json",
        "{\"file\": \"%s\", \"function\": \"%s\", \"arguments\": {%s}}\n"
            .formatted(
                deck.style().placeholders().escape(deck.main().name().replace("\"", "\\\"")),
                function.name(),
                values.entrySet().stream()
                    .map(each -> "\"" + each.getKey() + "\": " + each.getValue())
                    .collect(Collectors.joining(", "))));
  }
}
