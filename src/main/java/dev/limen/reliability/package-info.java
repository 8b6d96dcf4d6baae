/** What every reliability method takes and gives: a limit state in, an estimate of Pf out. */
package dev.limen.reliability;
