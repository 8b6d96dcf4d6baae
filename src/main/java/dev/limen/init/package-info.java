/** Drafts a first study and its templates from a plain deck. */
package dev.limen.init;
