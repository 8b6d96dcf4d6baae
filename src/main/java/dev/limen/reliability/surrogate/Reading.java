package dev.limen.reliability.surrogate;

/** What a point without an answer is taken for. */
enum Reading {
  SAFE,
  FAILED
}
