package dev.limen.report;

/** A sentence about a result, with the most trust that it leaves room for. */
record Remark(Trust allows, String text) {}
