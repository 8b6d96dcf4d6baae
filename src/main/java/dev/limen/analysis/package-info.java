/** Runs a study: gives its limit states to the methods, and gathers the results. */
package dev.limen.analysis;
