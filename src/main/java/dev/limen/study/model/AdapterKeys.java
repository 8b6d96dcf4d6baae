package dev.limen.study.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.DeckStyle;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.io.BadInputException;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.adapter.DeckLanguage;
import dev.limen.solver.adapter.SolverSupport;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads an adapter file: one of Limen's own, or a user's. */
final class AdapterKeys {
  private static final List<String> BUILT_IN =
      List.of("calculix", "opensees", "openseespy", "command");
  private static final int FULL_WIDTH = 24;
  private static final int NARROWEST = 8;

  private AdapterKeys() {}

  /** The adapter that a study's {@code adapter} key names. */
  static Optional<Adapter> read(YamlEntry entry) {
    Optional<String> text = entry.text();
    Optional<String> builtIn =
        text.flatMap(name -> BUILT_IN.stream().filter(Spelling.fold(name)::equals).findFirst());
    if (builtIn.isPresent()) {
      return builtIn.map(name -> builtIn(name, entry.problems()));
    }
    return text.flatMap(name -> entry.path()).flatMap(file -> fromFile(entry, file));
  }

  private static Adapter builtIn(String name, Diagnostics problems) {
    String resource = "/dev/limen/adapters/" + name + ".yaml";
    try (InputStream input =
        Objects.requireNonNull(AdapterKeys.class.getResourceAsStream(resource), resource)) {
      return read(
          name,
          YamlFile.parse(Path.of(resource), new String(input.readAllBytes(), UTF_8), problems));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Optional<Adapter> fromFile(YamlEntry entry, Path file) {
    String name = String.valueOf(file.getFileName());
    if (!Files.isRegularFile(file)) {
      entry.error(
          "'"
              + entry.text().orElseThrow()
              + "' is neither a known adapter nor an adapter file. "
              + Spelling.suggest(name, BUILT_IN));
      return Optional.empty();
    }
    try {
      YamlMap keys = YamlFile.parse(file, YamlFile.read(file), entry.problems());
      return Optional.of(read(name.replaceFirst("(?i)\\.ya?ml$", ""), keys));
    } catch (BadInputException refusal) {
      refusal.problems().forEach(entry.problems()::error);
      return Optional.empty();
    }
  }

  private static Adapter read(String name, YamlMap keys) {
    Adapter adapter =
        new Adapter(
            name,
            keys.get("command").orElse(null),
            ModelValueTypes.list(keys, "other_names", YamlEntry::text),
            keys.get("environment")
                .flatMap(YamlEntry::section)
                .map(AdapterKeys::environment)
                .orElse(Map.of()),
            keys.get("install_hint")
                .flatMap(YamlEntry::text)
                .orElse("Install it, or give its path in the command."),
            keys.get("version")
                .flatMap(entry -> entry.parse(AdapterKeys::versionPattern))
                .orElse(""),
            style(keys),
            keys.get("signs")
                .flatMap(YamlEntry::section)
                .map(AdapterKeys::signs)
                .orElse(MessagePatterns.none()),
            keys.get("reader")
                .flatMap(entry -> entry.choice(SolverSupport.ReaderKind.class))
                .orElse(SolverSupport.ReaderKind.TABLE));
    keys.rejectUnknownKeys();
    return adapter;
  }

  private static Map<String, String> environment(YamlMap variables) {
    Map<String, String> environment = new LinkedHashMap<>();
    for (YamlEntry variable : variables.entries()) {
      if (variable.key().matches("[A-Za-z_]\\w*")) {
        variable.text().ifPresent(value -> environment.put(variable.key(), value));
      } else {
        variable.error("this cannot name an environment variable. Use letters, digits and _.");
      }
    }
    return environment;
  }

  private static String versionPattern(String text) {
    if (ModelValueTypes.pattern(text).matcher("").groupCount() == 0) {
      throw new IllegalArgumentException(
          "put brackets around the version, as in 'Version (\\S+)'.");
    }
    return text;
  }

  private static DeckStyle style(YamlMap keys) {
    return new DeckStyle(
        keys.get("job_file").flatMap(entry -> entry.parse(ModelValueTypes::runFile)).orElse(null),
        keys.get("placeholders")
            .flatMap(entry -> entry.choice(PlaceholderSyntax.class))
            .orElse(PlaceholderSyntax.DOLLAR),
        keys.get("number_width")
            .flatMap(entry -> ModelValueTypes.atLeast(entry, NARROWEST))
            .orElse(FULL_WIDTH),
        keys.get("includes")
            .flatMap(entry -> entry.choice(DeckLanguage.class))
            .orElse(DeckLanguage.NONE)
            .language());
  }

  private static MessagePatterns signs(YamlMap keys) {
    MessagePatterns signs =
        new MessagePatterns(
            patterns(keys, "success"),
            patterns(keys, "no_answer"),
            patterns(keys, "broken"),
            keys.get("recovered").flatMap(YamlEntry::text).orElse(""),
            ModelValueTypes.list(keys, "logs", entry -> entry.parse(ModelValueTypes::runFile)));
    keys.rejectUnknownKeys();
    return signs;
  }

  private static List<Pattern> patterns(YamlMap keys, String key) {
    return ModelValueTypes.list(keys, key, entry -> entry.parse(ModelValueTypes::pattern));
  }
}
