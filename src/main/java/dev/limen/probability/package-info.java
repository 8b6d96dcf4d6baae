/** Distributions and their joint model, each as a map from standard normal space. */
package dev.limen.probability;
