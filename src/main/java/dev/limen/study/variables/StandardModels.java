package dev.limen.study.variables;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.study.variables.ParameterKeys.DistributionFamily;
import dev.limen.study.variables.StandardModel.Placement;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** Reads the models that a study can name: the built-in ones, and those of its own file. */
public final class StandardModels {
  private static final String RESOURCE = "/dev/limen/templates/standard-models.yaml";
  private static final ValueType<Double> POSITIVE =
      ValueType.NUMBER.check(value -> value > 0, "must be positive. Give a value above 0.");

  public static final KeyTable KEYS = new KeyTable("a standard model");
  private static final Key<DistributionFamily> DISTRIBUTION =
      KEYS.required(
          "distribution",
          ValueType.choice(
              List.of(
                  DistributionFamily.NORMAL,
                  DistributionFamily.LOGNORMAL,
                  DistributionFamily.GUMBEL,
                  DistributionFamily.WEIBULL,
                  DistributionFamily.GAMMA)),
          "lognormal",
          "The family of distributions.");
  private static final Key<Double> COV =
      KEYS.required("cov", ParameterKeys.COV.type(), "0.1", ParameterKeys.COV.meaning());
  private static final List<Key<Double>> PLACEMENTS =
      Stream.of(Placement.values())
          .map(each -> KEYS.optional(Spelling.keyword(each), POSITIVE, each.meaning))
          .toList();
  private static final Key<Double> PERIOD =
      KEYS.optional("period", POSITIVE, "The basic period of a load, in years.");
  private static final Key<String> MODEL_FACTOR =
      KEYS.optional("model_factor", ValueType.TEXT, "The model that must multiply it.");
  private static final Key<String> NOTE = KEYS.optional("note", ValueType.TEXT, "Printed with it.");
  private static final Key<String> SOURCE =
      KEYS.required("source", ValueType.TEXT, "Test report 12", "Where its figures come from.");

  public static final StandardModels BUILT_IN = builtIn();

  private final Map<String, StandardModel> models = new LinkedHashMap<>();

  private StandardModels() {}

  private static StandardModels builtIn() {
    String text = Uncheck.get(() -> IOUtils.resourceToString(RESOURCE, UTF_8));
    return new StandardModels().plus(Path.of(RESOURCE), text, false, new Diagnostics());
  }

  /** The built-in models and those in a file. Throws if it has errors, as each use would be one. */
  public static StandardModels with(Path file, Diagnostics diagnostics) {
    return BUILT_IN.plus(file, YamlFile.read(file), true, diagnostics);
  }

  private StandardModels plus(Path file, String text, boolean own, Diagnostics diagnostics) {
    StandardModels all = new StandardModels();
    all.models.putAll(models);
    YamlMap root = YamlFile.parse(file, text, diagnostics);
    for (YamlEntry entry : root.entries()) {
      if (all.models.containsKey(Spelling.fold(entry.key()))) {
        entry.error(
            "a built-in or earlier model has this name, and a name must mean one thing. Choose another, such as my_"
                + entry.key());
      }
      entry
          .as(ValueType.section(keys -> read(keys, Optional.of(file).filter(unused -> own)), KEYS))
          .ifPresent(model -> all.models.put(Spelling.fold(model.name()), model));
    }
    if (root.isValid()) {
      root.entries()
          .forEach(
              entry ->
                  entry
                      .map()
                      .flatMap(keys -> keys.entry(MODEL_FACTOR))
                      .ifPresent(name -> name.parse(all::named)));
    }
    if (!root.isValid()) {
      diagnostics.throwIfAny();
    }
    return all;
  }

  private static Optional<StandardModel> read(YamlMap keys, Optional<Path> file) {
    KEYS.keys().forEach(keys::find);
    List<Key<Double>> given = PLACEMENTS.stream().filter(keys::has).toList();
    if (given.size() != 1) {
      return keys.owner()
          .refuse(
              "give exactly one of "
                  + ParameterKeys.Parameterization.names(PLACEMENTS.stream(), ", ")
                  + ".");
    }
    if (!keys.isValid()) {
      return Optional.empty();
    }
    Placement placement =
        Scalars.choice(given.get(0).name(), List.of(Placement.values()), Spelling::keyword);
    if (placement == Placement.QUANTILE && keys.get(given.get(0)) >= 1) {
      return keys.owner().refuse("quantile is a probability below 1. Write it like 0.05 or 5%.");
    }
    return Optional.of(
        new StandardModel(
            keys.owner().key(),
            keys.get(DISTRIBUTION),
            keys.get(COV),
            placement,
            keys.get(given.get(0)),
            keys.find(PERIOD),
            keys.find(MODEL_FACTOR),
            keys.find(NOTE).orElse(""),
            keys.get(SOURCE),
            file));
  }

  /** In any letter case. Throws, with the nearest name, for an unknown one. */
  StandardModel named(String name) {
    return Scalars.choice(name, List.copyOf(models.values()), StandardModel::name);
  }
}
