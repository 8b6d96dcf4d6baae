package dev.limen.reliability.form;

import java.util.Locale;

/** Why no design point can be reported, in words for the analyst. */
final class SearchFailure extends Exception {
  private static final long serialVersionUID = 1;

  private enum FailureType {
    RESTARTABLE,
    NO_SURFACE,
    FINAL
  }

  private final FailureType type;

  private SearchFailure(FailureType type, String format, Object... figures) {
    super(String.format(Locale.ROOT, format, figures));
    this.type = type;
  }

  /** The search found no way on from where it stood; another start may succeed. */
  static SearchFailure restartable(String reason) {
    return new SearchFailure(FailureType.RESTARTABLE, "%s", reason);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  static SearchFailure of(String format, Object... figures) {
    return new SearchFailure(FailureType.FINAL, format, figures);
  }

  /** There is no surface in sight, so the last iterate estimates nothing. */
  static SearchFailure withoutEstimate(String reason) {
    return new SearchFailure(FailureType.NO_SURFACE, "%s", reason);
  }

  boolean leavesEstimate() {
    return type != FailureType.NO_SURFACE;
  }

  boolean isRestartable() {
    return type == FailureType.RESTARTABLE;
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
