package dev.limen.solver.series;

import dev.limen.model.OutputValue;

/** Takes values over places and times as they stream past, one frame after the other. */
public interface Series {
  /** Begins a frame, and tells whether its places are wanted. */
  boolean begin(Frame frame);

  /** Adds a place, with its components, to a frame that is wanted. */
  void add(Place place, OutputValue... values);

  /** Forgets all frames so far, since later ones take their place. */
  void restart();

  /** Called once, after the last frame. */
  void end();
}
