package dev.limen.study.model;

import dev.limen.deck.FileSearch;
import dev.limen.deck.SourceLine;
import dev.limen.expression.Expression;
import dev.limen.io.BadInputException;
import dev.limen.solver.calculix.ModeImperfection;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The keys of one item of {@code model.imperfections}. */
final class ImperfectionKeys {
  private static final KeyTable KEYS = new KeyTable("an imperfection");
  private static final Key<Path> FROM =
      KEYS.required(
          "from",
          ValueType.PATH,
          "buckle.inp",
          "A *BUCKLE deck for Limen to run, or a .frd file with the mode's shape.");
  private static final Key<Integer> MODE =
      KEYS.withDefault("mode", ModelValueTypes.ORDINAL, 1, "The mode's number.");
  private static final Key<Expression> AMPLITUDE =
      KEYS.required(
          "amplitude",
          ValueType.TEXT.map(Expression::parse),
          "w0",
          "The largest offset, as a formula.");

  static final ValueType<ModeImperfection> TYPE = ValueType.section(ImperfectionKeys::read, KEYS);

  private ImperfectionKeys() {}

  private static Optional<ModeImperfection> read(YamlMap keys) {
    Path file = keys.find(FROM).map(ImperfectionKeys::orTemplate).orElse(null);
    int mode = keys.get(MODE);
    Expression amplitude = keys.find(AMPLITUDE).orElse(null);
    if (file == null || amplitude == null) {
      return Optional.empty();
    }
    var place = new SourceLine(keys.owner().file(), keys.owner().line());
    return Optional.of(
        new ModeImperfection(
            file, mode, place, amplitude.names(), values -> valueOf(amplitude, values, place)));
  }

  private static Path orTemplate(Path file) {
    Path template = FileSearch.templateOf(file);
    return Files.isRegularFile(template) ? template : file;
  }

  private static double valueOf(Expression amplitude, Map<String, ?> values, SourceLine place) {
    double value =
        amplitude.evaluate(name -> values.get(name) instanceof Double number ? number : Double.NaN);
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          place.file(),
          place.line(),
          "the amplitude " + amplitude + " is not a finite number. Check its formula.");
    }
    return value;
  }
}
