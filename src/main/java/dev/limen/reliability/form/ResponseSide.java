package dev.limen.reliability.form;

import dev.limen.reliability.Response;

/** Which side of the surface a point is on, as far as the model tells. */
enum ResponseSide {
  SAFE,
  FAILED,
  COLLAPSED,
  UNKNOWN;

  static ResponseSide of(Response response) {
    if (response.value() <= 0) {
      return response.hasValue() ? FAILED : COLLAPSED;
    }
    return response.value() > 0 ? SAFE : UNKNOWN;
  }

  /** Whether the surface lies between two points. */
  static boolean differ(Response a, Response b) {
    return (a.value() > 0 && b.value() <= 0) || (a.value() <= 0 && b.value() > 0);
  }
}
