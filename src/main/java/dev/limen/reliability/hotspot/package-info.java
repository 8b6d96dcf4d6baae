/** Finds the few places of a result field that can govern its largest or smallest value. */
package dev.limen.reliability.hotspot;
