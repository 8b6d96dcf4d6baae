/** The keys of random variables and their correlations. */
package dev.limen.study.variables;
