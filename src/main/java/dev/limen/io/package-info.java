/**
 * Files and text as every layer needs them: hashes, locks, whole writes, numbers and errors in
 * input.
 */
package dev.limen.io;
