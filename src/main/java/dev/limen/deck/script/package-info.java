/**
 * Reads Tcl and Python scripts without running them, for their commands and the files that they
 * use.
 */
package dev.limen.deck.script;
