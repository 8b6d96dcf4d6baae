package dev.limen.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.limen.analysis.result.Json;
import dev.limen.analysis.result.StudyResult;
import dev.limen.study.yaml.Spelling;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the JSON schema of {@code results.json} from the types that Jackson writes it from. */
final class ResultSchema {
  private final ObjectNode definitions = object();

  private ResultSchema() {}

  static String text() {
    ResultSchema schema = new ResultSchema();
    ObjectNode root =
        object()
            .put("$schema", "https://json-schema.org/draft/2020-12/schema")
            .put("title", "Limen results")
            .put(
                "description",
                "The results.json of this release; docs/results.md explains its fields. A later release may add fields and codes.");
    schema
        .definitions
        .putObject("Number")
        .put("description", "One that is not finite is written as text.")
        .put("pattern", "^(NaN|-?Infinity)$")
        .putArray("type")
        .add("number")
        .add("string");
    root.setAll(schema.define(StudyResult.class));
    return Json.write(root.set("$defs", schema.definitions));
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  private ObjectNode of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] parts = generic.getActualTypeArguments();
      return generic.getRawType() == List.class
          ? object().put("type", "array").set("items", of(parts[0]))
          : object().put("type", "object").set("additionalProperties", of(parts[1]));
    }
    String name = ((Class<?>) type).getSimpleName();
    return switch (name) {
      case "String" -> object().put("type", "string");
      case "boolean", "Boolean" -> object().put("type", "boolean");
      case "int", "Integer", "long", "Long" -> object().put("type", "integer");
      case "double", "Double" -> object().put("$ref", "#/$defs/Number");
      default -> {
        definitions.set(name, define((Class<?>) type));
        yield object().put("$ref", "#/$defs/" + name);
      }
    };
  }

  private ObjectNode define(Class<?> type) {
    ObjectNode schema = object();
    if (type.isEnum()) {
      ArrayNode words = schema.putArray("enum");
      Stream.of(type.getEnumConstants())
          .forEach(each -> words.add(Spelling.keyword((Enum<?>) each)));
    } else {
      addFields(type, schema.put("type", "object").put("additionalProperties", false));
    }
    return schema;
  }

  private void addFields(Class<?> type, ObjectNode schema) {
    Stream<Method> stored =
        Stream.ofNullable(type.getRecordComponents())
            .flatMap(Stream::of)
            .map(RecordComponent::getAccessor);
    Stream<Method> derived =
        Stream.of(type.getMethods())
            .filter(method -> method.isAnnotationPresent(JsonProperty.class))
            .sorted(Comparator.comparing(Method::getName));
    for (Method field : Stream.concat(stored, derived).toList()) {
      if (field.isAnnotationPresent(JsonUnwrapped.class)) {
        addFields(field.getReturnType(), schema);
        continue;
      }
      String name = PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(field.getName());
      ObjectNode value = of(field.getGenericReturnType());
      boolean nullable = field.getAnnotatedReturnType().isAnnotationPresent(Nullable.class);
      boolean leftOut =
          nullable
              && (field.isAnnotationPresent(JsonInclude.class)
                  || type.isAnnotationPresent(JsonInclude.class));
      if (nullable && !leftOut) {
        ObjectNode either = object();
        either.putArray("anyOf").add(value).addObject().put("type", "null");
        value = either;
      }
      schema.withObjectProperty("properties").set(name, value);
      if (!leftOut) {
        schema.withArrayProperty("required").add(name);
      }
    }
  }
}
