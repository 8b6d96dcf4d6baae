package dev.limen.solver;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.Evaluation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A warning of the solver that is not known to be harmless. It is stored among a run's diagnostics,
 * accepted or not, so that a change to {@code accept_messages} costs no run.
 */
record Complaint(Consequence consequence, String text) {
  private static final int LONGEST_QUOTE = 300;
  private static final int WORDS_TO_MATCH = 8;

  /** What a complaint means for the results. */
  enum Consequence {
    UNEXPLAINED(
        Code.SOLVER_MESSAGE, "the solver printed a message that its adapter does not explain"),
    DEFAULTED(Code.SOLVER_DEFAULT, "the solver chose a value that the deck does not give"),
    DROPPED(Code.MODEL_PART_DROPPED, "the solver left out a part of the model");

    private final Code code;
    private final String phrase;

    Consequence(Code code, String phrase) {
      this.code = code;
      this.phrase = phrase;
    }
  }

  /** Empty for any other diagnostic of a run. */
  static Optional<Complaint> of(Diagnostic stored) {
    return Arrays.stream(Consequence.values())
        .filter(each -> each.code == stored.code())
        .map(each -> new Complaint(each, stored.text()))
        .findFirst();
  }

  Code code() {
    return consequence.code;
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
