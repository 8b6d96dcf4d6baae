package dev.limen.reliability.form;

import java.util.Locale;

/** Why no design point can be reported, in words for the analyst. */
final class SearchFailure extends Exception {
  private static final long serialVersionUID = 1;

  private enum Kind {
    LOST,
    NO_SURFACE,
    FINAL
  }

  private final Kind kind;

  private SearchFailure(Kind kind, String format, Object... figures) {
    super(String.format(Locale.ROOT, format, figures));
    this.kind = kind;
  }

  /** The search found no way on from where it stood; another start may succeed. */
  static SearchFailure lost(String reason) {
    return new SearchFailure(Kind.LOST, "%s", reason);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  static SearchFailure of(String format, Object... figures) {
    return new SearchFailure(Kind.FINAL, format, figures);
  }

  /** There is no surface in sight, so the last iterate estimates nothing. */
  static SearchFailure withoutEstimate(String reason) {
    return new SearchFailure(Kind.NO_SURFACE, "%s", reason);
  }

  boolean leavesEstimate() {
    return kind != Kind.NO_SURFACE;
  }

  boolean isLost() {
    return kind == Kind.LOST;
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
