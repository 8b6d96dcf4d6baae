/**
 * Limen's Java API: {@link dev.limen.Limen}, {@link dev.limen.Problem}, {@link dev.limen.Result}
 * and {@link dev.limen.LimenException}. The packages beneath this one are internal and may change
 * in any release.
 */
package dev.limen;
