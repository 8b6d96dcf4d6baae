package dev.limen.study.method;

import dev.limen.reliability.Method;
import dev.limen.reliability.active.Auto;
import dev.limen.study.yaml.YamlMap;

/** The keys of an analysis with the method {@code auto}. */
final class AutoKeys {
  private AutoKeys() {}

  static Method auto(YamlMap analysis) {
    return analysis.into(Auto.defaults()).number("tolerance", Auto::withTolerance).get();
  }
}
