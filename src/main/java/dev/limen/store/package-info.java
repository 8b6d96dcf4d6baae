/** Solver runs on disk. */
package dev.limen.store;
