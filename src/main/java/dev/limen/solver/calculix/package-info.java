/** All that Limen knows of CalculiX: its cards, its result files and what init looks for. */
package dev.limen.solver.calculix;
