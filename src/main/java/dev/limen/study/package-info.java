/** Reads a study file into an immutable, checked study. Nothing runs here. */
package dev.limen.study;
