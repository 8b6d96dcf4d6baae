/** Reads ground motions and hazard curves. */
package dev.limen.study.seismic;
