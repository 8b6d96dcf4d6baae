package dev.limen.solver;

import dev.limen.model.Evaluation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A warning of the solver that is not known to be harmless. It is stored among a run's warnings,
 * accepted or not, so that a change to {@code accept_messages} costs no run.
 */
record Complaint(Consequence consequence, String text) {
  private static final int LONGEST_QUOTE = 300;
  private static final int WORDS_TO_MATCH = 8;

  /** What a complaint means for the results. The names are stored. */
  enum Consequence {
    UNEXPLAINED("the solver printed a message that its adapter does not explain"),
    DEFAULTED("the solver chose a value that the deck does not give"),
    DROPPED("the solver left out a part of the model");

    private final String phrase;

    Consequence(String phrase) {
      this.phrase = phrase;
    }
  }

  /** Empty for any other warning of a run. */
  static Optional<Complaint> fromStored(String warning) {
    return Arrays.stream(Consequence.values())
        .filter(each -> warning.startsWith(each + ": "))
        .map(each -> new Complaint(each, warning.substring(each.name().length() + 2)))
        .findFirst();
  }

  String stored() {
    return consequence + ": " + text;
  }

  String describe() {
    String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "%s: \"%s\". Fix the model or, if you judge this harmless, add to model: accept_messages: ['%s']"
        .formatted(consequence.phrase, quote, pattern().replace("'", "''"));
  }

  /** Matches the complaint's first words, with any numbers and folders in them. */
  private String pattern() {
    return Arrays.stream(text.split(" "))
        .limit(WORDS_TO_MATCH)
        .map(
            word ->
                Evaluation.kindOf(word).equals(word)
                    ? word.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0")
                    : "\\S+")
        .collect(Collectors.joining(" "));
  }
}
