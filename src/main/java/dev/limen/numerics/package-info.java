/** Vectors, factorisations, minimisers and random streams. It uses no other package of Limen. */
package dev.limen.numerics;
