/** Finds and verifies design points, and gives the FORM, SORM and FOSM estimates of Pf. */
package dev.limen.reliability.form;
