package dev.limen.cli;

import dev.limen.reliability.form.Algorithm;
import dev.limen.study.method.MethodName;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's value just as the study file would. */
final class Converters {
  private Converters() {}

  static final class SizeConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return read(text, Scalars::bytes);
    }
  }

  static final class MethodConverter extends KeywordConverter<MethodName> {
    MethodConverter() {
      super(List.of(MethodName.values()));
    }
  }

  static final class AlgorithmConverter extends KeywordConverter<Algorithm> {
    AlgorithmConverter() {
      super(List.of(Algorithm.values()));
    }
  }

  /** Converts a keyword, and lists them all for help and shell completion. */
  private abstract static class KeywordConverter<E extends Enum<E>>
      implements ITypeConverter<E>, Iterable<String> {
    private final List<E> constants;

    KeywordConverter(List<E> constants) {
      this.constants = constants;
    }

    @Override
    public E convert(String text) {
      return read(text, word -> Scalars.choice(word, constants, Spelling::keyword));
    }

    @Override
    public Iterator<String> iterator() {
      return constants.stream().map(Spelling::keyword).iterator();
    }
  }

  static <T> T read(String text, Function<String, T> reader) {
    try {
      return reader.apply(text);
    } catch (IllegalArgumentException refused) {
      throw new TypeConversionException(refused.getMessage());
    }
  }
}
