package dev.limen.probability;

/** An uncertain quantity and its name. */
public record RandomVariable(String name, Distribution distribution) {
  public boolean isDiscrete() {
    return distribution instanceof Discrete;
  }
}
