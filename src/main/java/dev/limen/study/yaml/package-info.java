/** Defines keys, and reads them from YAML with errors that give the line and the fix. */
package dev.limen.study.yaml;
