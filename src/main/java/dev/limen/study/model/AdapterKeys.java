package dev.limen.study.model;

import static dev.limen.study.model.ModelValueTypes.REGEX;
import static dev.limen.study.model.ModelValueTypes.RUN_FILE;
import static dev.limen.study.yaml.ValueType.TEXT;
import static dev.limen.study.yaml.ValueType.choice;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.DeckStyle;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.io.BadInputException;
import dev.limen.solver.ComplaintPatterns;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.adapter.DeckLanguage;
import dev.limen.solver.adapter.SolverSupport.ReaderKind;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** The keys of an adapter file: one of Limen's own, or a user's. */
final class AdapterKeys {
  private static final List<String> BUILT_IN =
      List.of("calculix", "opensees", "openseespy", FunctionCall.ADAPTER, "command");

  private static final KeyTable SIGN_KEYS = new KeyTable("signs");
  private static final Key<List<Pattern>> SUCCESS =
      SIGN_KEYS.optional("success", REGEX.oneOrMore(), "Each must match a line.");
  private static final Key<List<Pattern>> NO_ANSWER =
      SIGN_KEYS.optional("no_answer", REGEX.oneOrMore(), "Any match means no convergence.");
  private static final Key<List<Pattern>> BROKEN =
      SIGN_KEYS.optional("broken", REGEX.oneOrMore(), "Any match means an unusable run.");
  private static final Key<String> RECOVERED =
      SIGN_KEYS.optional("recovered", TEXT, "A line that withdraws the signs of no convergence.");
  private static final Key<List<String>> LOGS =
      SIGN_KEYS.optional("logs", RUN_FILE.oneOrMore(), "Further files to search for signs.");

  private static final Key<List<Pattern>> COMPLAINT =
      SIGN_KEYS.optional(
          "complaint", REGEX.oneOrMore(), "usual words", "The first line of a warning or error.");
  private static final Key<List<Pattern>> CONTINUATION =
      SIGN_KEYS.optional(
          "continuation",
          REGEX.oneOrMore(),
          "A line that continues a complaint without being indented.");
  private static final Key<List<Pattern>> HARMLESS =
      SIGN_KEYS.optional(
          "harmless", REGEX.oneOrMore(), "Complaints that do not touch the results.");
  private static final Key<List<Pattern>> DEFAULTED =
      SIGN_KEYS.optional(
          "defaulted", REGEX.oneOrMore(), "Complaints that the solver chose a value.");
  private static final Key<List<Pattern>> DROPPED =
      SIGN_KEYS.optional(
          "dropped", REGEX.oneOrMore(), "Complaints that a part of the model was left out.");
  private static final ValueType<MessagePatterns> OWN_SIGNS =
      ValueType.section(AdapterKeys::signs, SIGN_KEYS);
  private static final ValueType<MessagePatterns> SIGNS_OF_ANOTHER =
      ValueType.STRING
          .with("enum", BUILT_IN)
          .map(text -> Scalars.choice(text, BUILT_IN, name -> name))
          .flatMap((name, entry) -> Optional.of(builtIn(name, entry.diagnostics()).signs()));

  static final KeyTable KEYS = new KeyTable("an adapter");
  private static final Key<CommandLine> COMMAND =
      KEYS.optional("command", CommandLine.TYPE, "the study's", "The program and its arguments.");
  private static final Key<List<String>> OTHER_NAMES =
      KEYS.optional("other_names", TEXT.oneOrMore(), "Further names of the program on the PATH.");
  private static final Key<List<YamlEntry>> ENVIRONMENT =
      KEYS.optional("environment", ValueType.mapOf(TEXT), "Environment variables to set.");
  private static final Key<String> INSTALL_HINT =
      KEYS.optional("install_hint", TEXT, "a general one", "Shown if the program is missing.");
  private static final Key<Pattern> VERSION =
      KEYS.optional(
          "version",
          REGEX.check(
              pattern -> pattern.matcher("").groupCount() > 0,
              "put brackets around the version, as in 'Version (\\S+)'."),
          "Its group finds the version in what the solver prints.");
  private static final Key<String> JOB_FILE =
      KEYS.optional("job_file", RUN_FILE, "the deck's own", "The deck's name in a run's folder.");
  private static final Key<PlaceholderSyntax> PLACEHOLDERS =
      KEYS.withDefault("placeholders", choice(PlaceholderSyntax.class), "dollar", "${E} or [=E].");
  private static final Key<Integer> NUMBER_WIDTH =
      KEYS.withDefault("number_width", ModelValueTypes.atLeast(8), 24, "The longest number read.");
  private static final Key<DeckLanguage> INCLUDES =
      KEYS.withDefault("includes", choice(DeckLanguage.class), "none", "How a deck names files.");
  private static final Key<MessagePatterns> SIGNS =
      KEYS.optional(
          "signs",
          ValueType.anyOf(OWN_SIGNS, SIGNS_OF_ANOTHER)
              .readBy(
                  entry ->
                      entry.as(entry.isMap() || entry.isEmpty() ? OWN_SIGNS : SIGNS_OF_ANOTHER)),
          "How a run ended; or the built-in adapter whose signs to take.");
  private static final Key<ReaderKind> READER =
      KEYS.withDefault("reader", choice(ReaderKind.class), "table", "Which results can be read.");

  /** The name of a built-in adapter, or the path of a file. */
  static final ValueType<Adapter> TYPE =
      ValueType.STRING.with("examples", BUILT_IN).flatMap(AdapterKeys::find);

  private AdapterKeys() {}

  private static Optional<Adapter> find(String name, YamlEntry entry) {
    return BUILT_IN.contains(Spelling.fold(name))
        ? Optional.of(builtIn(Spelling.fold(name), entry.diagnostics()))
        : entry.as(ValueType.PATH).flatMap(file -> fromFile(entry, file));
  }

  private static Adapter builtIn(String name, Diagnostics diagnostics) {
    String resource = "/dev/limen/adapters/" + name + ".yaml";
    String text = Uncheck.get(() -> IOUtils.resourceToString(resource, UTF_8));
    return read(name, YamlFile.parse(Path.of(resource), text, diagnostics));
  }

  private static Optional<Adapter> fromFile(YamlEntry entry, Path file) {
    String name = String.valueOf(file.getFileName());
    if (!Files.isRegularFile(file)) {
      return entry.refuse(
          "'%s' is neither a known adapter nor an adapter file. %s"
              .formatted(entry.content(), Spelling.suggest(name, BUILT_IN)));
    }
    try {
      YamlMap keys = YamlFile.parse(file, YamlFile.read(file), entry.diagnostics());
      return Optional.of(read(name.replaceFirst("(?i)\\.ya?ml$", ""), keys));
    } catch (BadInputException refusal) {
      refusal.problems().forEach(entry.diagnostics()::error);
      return Optional.empty();
    }
  }

  private static Adapter read(String name, YamlMap keys) {
    Adapter adapter =
        new Adapter(
            name,
            !keys.has(COMMAND),
            keys.find(COMMAND),
            keys.all(OTHER_NAMES),
            environment(keys.all(ENVIRONMENT)),
            keys.find(INSTALL_HINT).orElse("Install it, or give its path in the command."),
            keys.find(VERSION).map(Pattern::pattern).orElse(""),
            new DeckStyle(
                keys.find(JOB_FILE).orElse(null),
                keys.get(PLACEHOLDERS),
                keys.get(NUMBER_WIDTH),
                keys.get(INCLUDES).language()),
            keys.find(SIGNS).orElse(MessagePatterns.none()),
            keys.get(READER));
    keys.rejectUnknownKeys();
    return adapter;
  }

  private static Map<String, String> environment(List<YamlEntry> variables) {
    Map<String, String> environment = new LinkedHashMap<>();
    for (YamlEntry variable : variables) {
      if (variable.key().matches("[A-Za-z_]\\w*")) {
        variable.text().ifPresent(value -> environment.put(variable.key(), value));
      } else {
        variable.error("this cannot name an environment variable. Use letters, digits and _.");
      }
    }
    return environment;
  }

  private static Optional<MessagePatterns> signs(YamlMap keys) {
    return Optional.of(
        new MessagePatterns(
            keys.all(SUCCESS),
            keys.all(NO_ANSWER),
            keys.all(BROKEN),
            keys.find(RECOVERED).orElse(""),
            keys.all(LOGS),
            new ComplaintPatterns(
                keys.find(COMPLAINT).orElse(ComplaintPatterns.USUAL.start()),
                keys.all(CONTINUATION),
                keys.all(HARMLESS),
                keys.all(DEFAULTED),
                keys.all(DROPPED),
                List.of())));
  }
}
