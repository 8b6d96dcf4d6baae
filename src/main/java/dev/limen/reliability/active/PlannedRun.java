package dev.limen.reliability.active;

/** A point in standard space, and which of the limit state's models is to run there. */
record PlannedRun(int model, double[] point) {}
