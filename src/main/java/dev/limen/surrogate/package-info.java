/**
 * Gaussian-process regression and classification of a model's outputs, after Rasmussen and Williams
 * (2006). It knows nothing of failure. {@link dev.limen.surrogate.Surrogate} is the way in.
 */
package dev.limen.surrogate;
