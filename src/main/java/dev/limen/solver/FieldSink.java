package dev.limen.solver;

import dev.limen.model.OutputValue;

/** Takes the values that one output chooses, frame by frame, before they are reduced. */
public interface FieldSink {
  FieldSink NONE = new FieldSink() {};

  /** Forgets all frames so far, since a later one takes their place. */
  default void restart() {}

  default void beginFrame(double time) {}

  /**
   * Adds a site to the frame.
   *
   * @param id its node, element or column
   * @param point tells the sites of one element apart
   */
  default void add(int id, int point, OutputValue... components) {}

  /** Called once at the end; complete if the output was read to its value. */
  default void close(boolean complete) {}
}
