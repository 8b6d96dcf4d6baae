package dev.limen.reliability.active;

/** What a point without an answer is taken for. */
enum Reading {
  SAFE,
  FAILED
}
