/** All that Limen knows of OpenSees: its commands, its recorders and what init looks for. */
package dev.limen.solver.opensees;
