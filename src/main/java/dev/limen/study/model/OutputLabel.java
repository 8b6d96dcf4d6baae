package dev.limen.study.model;

import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import org.jspecify.annotations.Nullable;

/** What is shown with an output, as the user wrote it; null where there is nothing. */
public record OutputLabel(@Nullable String unit, @Nullable String note) {
  public static final OutputLabel NONE = new OutputLabel(null, null);

  /** Of an entry of the study's outputs that has no errors. */
  public static OutputLabel of(YamlEntry output) {
    YamlMap keys = output.map().orElseThrow();
    return new OutputLabel(
        keys.find(OutputKeys.UNIT).orElse(null), keys.find(OutputKeys.NOTE).orElse(null));
  }

  /** The output's name, with its unit. */
  public String label(String name) {
    return unit == null ? name : name + " (" + unit + ")";
  }
}
