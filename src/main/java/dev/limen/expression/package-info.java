/** Parses formulas, and compiles them into functions of a row of numbers. */
package dev.limen.expression;
