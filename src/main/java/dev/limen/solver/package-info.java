/** Judges a run by the solver's messages, and reads its outputs. */
package dev.limen.solver;
