/** The keys of each reliability method. */
package dev.limen.study.method;
