/** Runs solvers on this machine. */
package dev.limen.execution.local;
