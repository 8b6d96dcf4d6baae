/** Draws a mesh as an image whose size does not depend on the mesh. */
package dev.limen.analysis.picture;
