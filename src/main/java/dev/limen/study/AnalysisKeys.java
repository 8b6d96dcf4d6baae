package dev.limen.study;

import static dev.limen.study.yaml.ValueType.choice;

import dev.limen.reliability.Method;
import dev.limen.reliability.form.Algorithm;
import dev.limen.study.method.AutoKeys;
import dev.limen.study.method.FormKeys;
import dev.limen.study.method.MethodName;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of an entry of {@code analyses}. */
public final class AnalysisKeys {
  private static final KeyTable KEYS = new KeyTable("an analysis");
  static final Key<MethodName> METHOD =
      KEYS.withDefault(
          "method",
          choice(MethodName.class),
          MethodName.AUTO,
          "The method; form if an algorithm is given.");
  private static final Key<String> NAME =
      KEYS.optional("name", ValueType.STRING, "A label for the results.");
  private static final Key<YamlMap> SWEEP =
      KEYS.optional("sweep", QuestionKeys.SWEEP, "Reliability against a constant.");
  private static final Key<YamlMap> SOLVE =
      KEYS.optional("solve", QuestionKeys.SOLVE, "The value of a constant that meets target_beta.");

  private static final Key<YamlMap> OPTIMIZE =
      KEYS.optional(
          "optimize", QuestionKeys.OPTIMIZE, "The cheapest design that meets target_beta.");

  private static final Key<YamlMap> LIFETIME =
      KEYS.optional("lifetime", LifetimeKeys.TYPE, "Reliability over a service life.");

  private static final Key<YamlMap> FRAGILITY =
      KEYS.optional(
          "fragility",
          QuestionKeys.FRAGILITY,
          "A fragility curve and an annual rate for each limit state.");

  /** A method with its settings, or its name alone. */
  static final ValueType<YamlEntry> TYPE =
      ValueType.anyOf(ValueType.section(tables()), METHOD.type());

  private AnalysisKeys() {}

  private static KeyTable[] tables() {
    Stream<KeyTable> methods = Stream.of(MethodName.values()).map(MethodName::keys).distinct();
    return Stream.concat(Stream.of(KEYS), methods).toArray(KeyTable[]::new);
  }

  /** A method with its default settings; only form and sorm take an algorithm. */
  public static Analysis defaults(MethodName method, @Nullable Algorithm algorithm) {
    String keys = METHOD.name() + ": " + Spelling.keyword(method);
    if (algorithm != null) {
      keys += "\n" + FormKeys.ALGORITHM.name() + ": " + Spelling.keyword(algorithm);
    }
    Diagnostics diagnostics = new Diagnostics();
    Optional<Analysis> analysis =
        read(YamlFile.parse(Path.of("--algorithm"), keys, diagnostics), QuestionKeys.NO_CONSTANTS);
    diagnostics.throwIfAny();
    return analysis.orElseThrow();
  }

  static Optional<Analysis> read(YamlEntry entry, QuestionKeys questions) {
    return entry.isMap()
        ? entry.map().flatMap(keys -> read(keys, questions))
        : entry.as(METHOD.type()).map(method -> defaults(method, null));
  }

  private static Optional<Analysis> read(YamlMap keys, QuestionKeys questions) {
    Optional<MethodName> named = keys.find(METHOD);
    String name = keys.find(NAME).orElse(null);
    Analysis.Query query =
        questions
            .read(keys, SWEEP, SOLVE, OPTIMIZE, LIFETIME, FRAGILITY)
            .orElseGet(Analysis.Plain::new);
    if (named.isEmpty() && keys.has(METHOD)) {
      return Optional.empty();
    }
    MethodName methodName =
        named.orElse(keys.has(FormKeys.ALGORITHM) ? MethodName.FORM : METHOD.defaultValue());
    Method method =
        AutoKeys.withTarget(
            methodName.read(keys),
            keys,
            questions.targetBeta(),
            keys.has(SOLVE) || keys.has(OPTIMIZE));
    String algorithm =
        methodName.searches() ? Spelling.keyword(keys.get(FormKeys.ALGORITHM)) : null;
    keys.rejectUnknownKeys();
    String settings = keys.owner().without(List.of(NAME)).content();
    return Optional.of(new Analysis(methodName, algorithm, name, method, query, settings));
  }
}
