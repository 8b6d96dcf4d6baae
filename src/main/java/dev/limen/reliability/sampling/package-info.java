/** Estimates Pf and its interval from samples: plain, reduced, weighted or in subsets. */
package dev.limen.reliability.sampling;
