package dev.limen.solver.adapter;

import dev.limen.deck.Language;
import dev.limen.solver.calculix.CalculixLanguage;
import dev.limen.solver.opensees.OpenSeesFiles;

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
      case TCL -> OpenSeesFiles.TCL;
      case PYTHON -> OpenSeesFiles.PYTHON;
    };
  }
}
