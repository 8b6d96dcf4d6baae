/**
 * The way from any reader to one output. A reader gives values place by place and frame by frame,
 * operators change that stream, and a reduction ends it.
 */
package dev.limen.solver.series;
