package dev.limen.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes the JSON Schema of a study from the definitions of its keys. */
final class SchemaGenerator {
  private static final ObjectMapper JSON = new ObjectMapper();

  private SchemaGenerator() {}

  static String text() {
    ObjectNode root = JSON.createObjectNode();
    root.put("$schema", "https://json-schema.org/draft/2020-12/schema");
    root.put("title", "Limen study");
    root.setAll(section(List.of(StudyKeys.KEYS)));
    root.putObject("$defs").set("number", keywords(ValueType.NUMBER));
    return print(root, "") + "\n";
  }

  private static ObjectNode schema(ValueType<?> type) {
    return type.schema().equals(ValueType.NUMBER.schema())
        ? JSON.createObjectNode().put("$ref", "#/$defs/number")
        : keywords(type);
  }

  private static ObjectNode keywords(ValueType<?> type) {
    if (type.schema().get("properties") instanceof List<?> tables) {
      ObjectNode section =
          section(tables.stream().map(KeyTable.class::cast).toList())
              .put("additionalProperties", type.schema().containsKey("additionalProperties"));
      Optional.ofNullable(type.schema().get("oneOf"))
          .ifPresent(forms -> section.set("oneOf", JSON.valueToTree(forms)));
      return section;
    }
    ObjectNode node = JSON.createObjectNode();
    // The order must not change from one call to the next; this one puts the type first.
    new TreeMap<>(type.schema())
        .descendingMap()
        .forEach((name, value) -> node.set(name, json(value)));
    return node;
  }

  private static JsonNode json(Object value) {
    if (value instanceof List<?> items) {
      return JSON.createArrayNode().addAll(items.stream().map(SchemaGenerator::json).toList());
    }
    return value instanceof ValueType<?> type ? schema(type) : JSON.valueToTree(value);
  }

  /** The first table always applies. The others are alternatives, and may share names. */
  private static ObjectNode section(List<KeyTable> tables) {
    Map<String, Map<Key<?>, List<String>>> titles = new LinkedHashMap<>();
    for (KeyTable table : tables) {
      for (Key<?> key : table.keys()) {
        List<String> users =
            titles
                .computeIfAbsent(key.name(), name -> new LinkedHashMap<>())
                .computeIfAbsent(key, same -> new ArrayList<>());
        if (tables.size() > 2 && table != tables.get(0)) {
          users.add(table.title());
        }
      }
    }
    ObjectNode node = JSON.createObjectNode().put("type", "object");
    ObjectNode properties = node.putObject("properties");
    titles.forEach((name, definitions) -> properties.set(name, property(definitions)));
    node.put("additionalProperties", false);
    node.setAll(required(tables.get(0)));
    List<ObjectNode> alternatives = tables.stream().skip(1).map(SchemaGenerator::required).toList();
    if (!alternatives.isEmpty() && alternatives.stream().noneMatch(ObjectNode::isEmpty)) {
      node.putArray("anyOf").addAll(alternatives);
    }
    return node;
  }

  private static ObjectNode required(KeyTable table) {
    List<String> names =
        table.keys().stream()
            .filter(key -> key.whenAbsent() == Key.WhenAbsent.REQUIRED)
            .map(Key::name)
            .toList();
    ObjectNode node = JSON.createObjectNode();
    return names.isEmpty() ? node : node.set("required", json(names));
  }

  /** One name, with each of its definitions and the titles of the tables that use it. */
  private static ObjectNode property(Map<Key<?>, List<String>> definitions) {
    ObjectNode node = JSON.createObjectNode();
    node.put(
        "description",
        definitions.entrySet().stream()
            .map(definition -> description(definition.getKey(), definition.getValue()))
            .collect(Collectors.joining("\n")));
    List<Key<?>> keys = List.copyOf(definitions.keySet());
    List<ObjectNode> schemas = keys.stream().map(key -> schema(key.type())).distinct().toList();
    if (keys.size() == 1 && keys.get(0).whenAbsent() == Key.WhenAbsent.DEFAULT_VALUE) {
      JsonNode value = literal(keys.get(0).absentText());
      boolean isList = schemas.get(0).path("type").asText().equals("array");
      node.set("default", isList ? JSON.createArrayNode().add(value) : value);
    }
    if (schemas.size() > 1) {
      return node.set("anyOf", JSON.createArrayNode().addAll(schemas));
    }
    return node.setAll(schemas.get(0));
  }

  private static String description(Key<?> key, List<String> titles) {
    String text = (titles.isEmpty() ? "" : "(" + String.join("; ", titles) + ") ") + key.meaning();
    if (key.whenAbsent() == Key.WhenAbsent.REQUIRED || key.absentText().equals("none")) {
      return text;
    }
    return text + " Default: " + literal(key.absentText()).asText() + ".";
  }

  private static JsonNode literal(String text) {
    return text.matches("\\d+(\\.\\d+)?")
        ? JSON.getNodeFactory().numberNode(new BigDecimal(text.replaceFirst("\\.0$", "")))
        : JSON.getNodeFactory().textNode(text);
  }

  /** A key without keys of its own takes one line. */
  private static String print(JsonNode node, String indent) {
    return print(node, indent, node.findValue("properties") != null);
  }

  private static String print(JsonNode node, String indent, boolean manyLines) {
    String inner = indent + "  ";
    List<String> parts = new ArrayList<>();
    if (node instanceof ArrayNode) {
      node.forEach(item -> parts.add(print(item, inner)));
    } else if (node instanceof ObjectNode) {
      node.forEachEntry(
          (name, value) ->
              parts.add(
                  "\""
                      + name
                      + "\": "
                      + (name.equals("properties")
                          ? print(value, inner, true)
                          : print(value, inner))));
    } else {
      return node.toString();
    }
    String content =
        manyLines
            ? "\n" + inner + String.join(",\n" + inner, parts) + "\n" + indent
            : String.join(", ", parts);
    return node.isArray() ? "[" + content + "]" : "{" + content + "}";
  }
}
