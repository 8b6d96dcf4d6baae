/** What Limen finds against a study or its result, in a form that programs can judge. */
package dev.limen.diagnostic;
