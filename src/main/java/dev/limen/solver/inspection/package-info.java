/** What a solver's package finds in a plain deck, and from which init drafts a study. */
package dev.limen.solver.inspection;
