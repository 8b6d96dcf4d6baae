package dev.limen.study.runs;

import dev.limen.solver.process.Program;
import dev.limen.study.model.SolverModel.OnFailure;
import java.util.function.Consumer;

/** What all batches of a study share; each part is safe across threads. */
record Workshop(
    Program program,
    OnFailure onFailure,
    Scratch scratch,
    Verdicts verdicts,
    Collector collector,
    Budget budget,
    Retries retries,
    Tally tally,
    StopSignal stop,
    Consumer<String> log) {}
