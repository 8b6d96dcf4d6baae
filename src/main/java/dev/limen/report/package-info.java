/** Writes a result as one HTML page, and judges how far it can be trusted. */
package dev.limen.report;
