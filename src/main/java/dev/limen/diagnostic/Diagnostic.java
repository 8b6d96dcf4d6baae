package dev.limen.diagnostic;

import java.util.Collection;
import java.util.List;

/**
 * A finding against a study or its result. Programs judge it by code and severity; the text is for
 * people, and may be reworded.
 *
 * @param subject the output, variable, model or file that it is about; empty for the whole. A
 *     solver's reader and the store name an output by its key, which does not depend on a study
 * @param text the cause and the cure
 */
public record Diagnostic(Code code, Severity severity, String subject, String text) {
  public Diagnostic(Code code, String subject, String text) {
    this(code, code.severity(), subject, text);
  }

  public Diagnostic(Code code, String text) {
    this(code, "", text);
  }

  public static List<String> texts(Collection<Diagnostic> diagnostics) {
    return diagnostics.stream().map(Diagnostic::text).toList();
  }

  public Diagnostic withSubject(String other) {
    return new Diagnostic(code, severity, other, text);
  }

  public Diagnostic withSeverity(Severity other) {
    return new Diagnostic(code, other, subject, text);
  }

  /** For a finding that may raise Pf by this share: more than double is far too low to sign. */
  public Diagnostic raisingPfBy(double share) {
    return share > 1 ? withSeverity(Severity.DO_NOT_SIGN) : this;
  }

  /** With these words before its text. */
  public Diagnostic after(String prefix) {
    return new Diagnostic(code, severity, subject, prefix + text);
  }
}
