package dev.limen.reliability.updating;

import java.util.List;
import java.util.stream.Stream;

/** A finding about one situation. */
public record Condition(Situation situation, Evidence finding) {
  static Condition failureOf(Situation situation) {
    return new Condition(situation, Evidence.FAILURE);
  }

  static List<Condition> joined(List<Condition> first, List<Condition> more) {
    return Stream.concat(first.stream(), more.stream()).toList();
  }
}
