/** Fragility curves and annual rates over a suite of records, by active learning. */
package dev.limen.reliability.fragility;
