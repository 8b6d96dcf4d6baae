/** The one place that chooses among solvers. */
package dev.limen.solver.adapter;
