package dev.limen.verification;

import java.util.List;
import java.util.stream.Stream;

/** The problems in the order of the manual. */
final class Problems {
  static final List<Problem> ALL =
      Stream.of(
              BarProblems.all(),
              BendingProblems.all(),
              FrameProblems.all(),
              PressureProblems.all(),
              SectionProblems.all(),
              ElementProblems.all(),
              CapacityProblems.all(),
              OscillatorProblems.all(),
              FluidProblems.all(),
              ProbeProblems.all(),
              RecorderProblems.all())
          .flatMap(List::stream)
          .toList();

  private Problems() {}
}
