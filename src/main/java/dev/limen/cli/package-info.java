/** The command line. */
package dev.limen.cli;
