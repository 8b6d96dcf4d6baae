package dev.limen.study;

import dev.limen.reliability.Method;
import dev.limen.reliability.form.Algorithm;
import dev.limen.study.method.MethodName;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the entries of {@code analyses}. */
public final class AnalysisKeys {
  private AnalysisKeys() {}

  /** A method with its default settings; only form and sorm take an algorithm. */
  public static Analysis defaults(MethodName method, @Nullable Algorithm algorithm) {
    String keys =
        "method: "
            + Spelling.keyword(method)
            + (algorithm == null ? "" : "\nalgorithm: " + Spelling.keyword(algorithm));
    Diagnostics problems = new Diagnostics();
    YamlMap section = YamlFile.parse(Path.of("--algorithm"), keys, problems);
    Optional<Analysis> analysis = read(section, WhatIfKeys.NO_CONSTANTS);
    problems.throwIfAny();
    return analysis.orElseThrow();
  }

  static List<Analysis> read(Optional<YamlEntry> analyses, WhatIfKeys whatIfs) {
    List<YamlEntry> entries = analyses.map(YamlEntry::list).orElse(List.of());
    if (entries.isEmpty()) {
      return List.of(defaults(MethodName.AUTO, null));
    }
    return entries.stream().flatMap(entry -> read(entry, whatIfs).stream()).toList();
  }

  private static Optional<Analysis> read(YamlEntry entry, WhatIfKeys whatIfs) {
    if (entry.isSection()) {
      return entry.section().flatMap(section -> read(section, whatIfs));
    }
    return entry.choice(MethodName.class).map(method -> defaults(method, null));
  }

  private static Optional<Analysis> read(YamlMap section, WhatIfKeys whatIfs) {
    Optional<YamlEntry> named = section.get("method");
    Optional<MethodName> methodName =
        named.isPresent() ? named.get().choice(MethodName.class) : Optional.of(implied(section));
    String name = section.get("name").flatMap(YamlEntry::text).orElse(null);
    Analysis.WhatIf whatIf = whatIfs.read(section).orElse(null);
    if (methodName.isEmpty()) {
      return Optional.empty();
    }
    Method method = methodName.get().read(section);
    String algorithm =
        methodName.get().searches()
            ? Spelling.keyword(
                section
                    .get("algorithm")
                    .flatMap(entry -> entry.choice(Algorithm.class))
                    .orElse(Algorithm.SQP))
            : null;
    section.rejectUnknownKeys();
    return Optional.of(
        new Analysis(methodName.get(), algorithm, name, method, whatIf, section.owner().content()));
  }

  private static MethodName implied(YamlMap section) {
    return section.entries().stream().anyMatch(entry -> entry.key().equalsIgnoreCase("algorithm"))
        ? MethodName.FORM
        : MethodName.AUTO;
  }
}
