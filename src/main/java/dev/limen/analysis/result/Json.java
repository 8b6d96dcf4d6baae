package dev.limen.analysis.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** JSON as Limen writes it: snake case, and ASCII so that no console's code page can spoil it. */
public final class Json {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .defaultPrettyPrinter(
              new DefaultPrettyPrinter(
                      Separators.createDefaultInstance()
                          .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                          .withObjectEmptySeparator("")
                          .withArrayEmptySeparator(""))
                  .withObjectIndenter(new DefaultIndenter("  ", "\n")))
          .build();

  private Json() {}

  /** Starts Jackson, which takes most of the first result's time. */
  public static void warmUp() {
    MAPPER.writerFor(StudyResult.class);
  }

  public static String write(Object value) {
    return Uncheck.get(() -> MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value))
        + "\n";
  }

  /** Empty unless the bytes are JSON that holds every field which the type needs. */
  static <T> Optional<T> read(byte[] json, Class<T> type) throws IOException {
    try {
      JsonNode tree = MAPPER.readTree(json);
      if (type == StudyResult.class) {
        ResultMigration.apply(tree);
      }
      return Optional.ofNullable(MAPPER.treeToValue(tree, type)).filter(Json::isWhole);
    } catch (JsonProcessingException | CharConversionException damaged) {
      return Optional.empty();
    }
  }

  /** Jackson reads a missing field as null, whether or not its record allows one. */
  private static boolean isWhole(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.values().stream().allMatch(Json::isWhole);
    }
    if (value instanceof List<?> list) {
      return list.stream().allMatch(Json::isWhole);
    }
    if (value instanceof Record record) {
      return Arrays.stream(record.getClass().getRecordComponents())
          .allMatch(field -> isWhole(record, field));
    }
    return value != null;
  }

  private static boolean isWhole(Record record, RecordComponent field) {
    try {
      Object value = field.getAccessor().invoke(record);
      return value == null
          ? field.getAnnotatedType().isAnnotationPresent(Nullable.class)
          : isWhole(value);
    } catch (ReflectiveOperationException unreadable) {
      throw new LinkageError(field + " cannot be read", unreadable);
    }
  }
}
