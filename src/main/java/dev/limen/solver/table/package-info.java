/** Reads outputs from any solver's tables, or with a pattern from what it prints. */
package dev.limen.solver.table;
