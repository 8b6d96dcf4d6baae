/** Runs solvers on a Slurm cluster. */
package dev.limen.execution.slurm;
