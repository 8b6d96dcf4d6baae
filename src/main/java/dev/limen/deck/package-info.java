/** A solver's input as templates and fixed files: finds them, fills them in and hashes them. */
package dev.limen.deck;
