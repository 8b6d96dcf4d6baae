/** The keys of a model, of its outputs and of adapter files. */
package dev.limen.study.model;
