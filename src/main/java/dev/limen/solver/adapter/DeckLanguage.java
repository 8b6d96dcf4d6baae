package dev.limen.solver.adapter;

import dev.limen.deck.CalculixLanguage;
import dev.limen.deck.Language;
import dev.limen.deck.PythonLanguage;
import dev.limen.deck.TclLanguage;

/** The values of an adapter's {@code includes} key. */
public enum DeckLanguage {
  NONE,
  CALCULIX,
  TCL,
  PYTHON;

  public Language language() {
    return switch (this) {
      case NONE -> Language.UNKNOWN;
      case CALCULIX -> new CalculixLanguage();
      case TCL -> new TclLanguage();
      case PYTHON -> new PythonLanguage();
    };
  }
}
