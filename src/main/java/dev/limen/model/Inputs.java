package dev.limen.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The values that go into a model, by name.
 *
 * @param values each a {@link Double} or a {@link String}
 */
public record Inputs(Map<String, Object> values) {
  public Inputs {
    values.forEach(
        (name, value) -> {
          if (!(value instanceof Double || value instanceof String)) {
            throw new IllegalArgumentException(name + " is neither a number nor a text: " + value);
          }
        });
    values = Collections.unmodifiableMap(values);
  }

  public static Inputs of(Map<String, ?> values) {
    return new Inputs(new LinkedHashMap<>(values));
  }

  public double number(String name) {
    return (Double) Objects.requireNonNull(values.get(name), name);
  }

  /** The inputs that are no texts. */
  public Map<String, Double> numbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof Double number) {
            numbers.put(name, number);
          }
        });
    return numbers;
  }

  /** These inputs, with some added or replaced. */
  public Inputs with(Map<String, ?> others) {
    Map<String, Object> all = new LinkedHashMap<>(values);
    all.putAll(others);
    return new Inputs(all);
  }

  /** Whether all of the other inputs are here, with the same values. */
  public boolean includes(Inputs other) {
    return values.entrySet().containsAll(other.values.entrySet());
  }
}
