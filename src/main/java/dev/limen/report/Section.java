package dev.limen.report;

import java.util.List;

/** A titled part of the page. One without blocks is left out. */
record Section(String id, String title, List<Block> blocks) {}
