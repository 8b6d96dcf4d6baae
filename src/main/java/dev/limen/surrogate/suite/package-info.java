/** A Gaussian process of a response over intensities, records and variables. */
package dev.limen.surrogate.suite;
