/** A solver as a process: finding its program, and what every executor offers. */
package dev.limen.execution.process;
