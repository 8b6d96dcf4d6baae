/**
 * What stands between methods and solvers: named inputs go in, and outputs, status and cost come
 * out.
 */
package dev.limen.model;
