/** Pf given evidence, and over a service life (Bayesian updating by importance sampling). */
package dev.limen.reliability.updating;
