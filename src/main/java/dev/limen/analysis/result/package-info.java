/** The result files of a study, and the records that they hold. */
package dev.limen.analysis.result;
