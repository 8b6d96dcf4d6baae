/** Makes a model of a deck, with cache, budget, retries and scheduling. */
package dev.limen.execution;
