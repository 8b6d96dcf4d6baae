/**
 * The method {@code auto}: active learning of a surrogate. {@code ActiveLearning} joins its parts,
 * {@code AutoPart} lists those that can be switched off, and {@code Tuning} holds their constants.
 */
package dev.limen.reliability.active;
