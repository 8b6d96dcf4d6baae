package dev.limen.analysis.result;

import dev.limen.diagnostic.Diagnostic;
import dev.limen.diagnostic.Severity;
import org.jspecify.annotations.Nullable;

/**
 * A sentence about a result, with the most trust that it leaves room for.
 *
 * @param source the diagnostic that it repeats, if any
 */
public record Remark(Trust allows, String text, @Nullable Diagnostic source) {
  Remark(Trust allows, String text) {
    this(allows, text, null);
  }

  static Remark of(Diagnostic diagnostic) {
    return new Remark(
        diagnostic.severity() == Severity.CARE ? Trust.CARE : Trust.DO_NOT_SIGN,
        "Warning: " + Phrases.sentence(diagnostic.text()),
        diagnostic);
  }
}
