/** Writes a result as one HTML page. */
package dev.limen.report;
