package dev.limen.cli;

import dev.limen.reliability.form.Algorithm;
import dev.limen.study.method.MethodName;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's value just as the study file would. */
final class Converters {
  private Converters() {}

  static final class CountConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return read(() -> Scalars.count(text));
    }
  }

  static final class SizeConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return read(() -> Scalars.bytes(text));
    }
  }

  static final class TimeConverter implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return read(() -> Scalars.duration(text));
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
      return read(() -> Scalars.choice(text, constants, Spelling::keyword));
    }

    @Override
    public Iterator<String> iterator() {
      return constants.stream().map(Spelling::keyword).iterator();
    }
  }

  private static <T> T read(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (IllegalArgumentException refused) {
      throw new TypeConversionException(refused.getMessage());
    }
  }
}
