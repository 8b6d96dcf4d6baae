/** Lists and prunes a study's stored runs. */
package dev.limen.analysis.cache;
