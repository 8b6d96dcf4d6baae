package dev.limen.reliability.active;

/**
 * What the benchmark can switch off, to show what each part is worth. Studies always have them all.
 * A part that cannot be absent gives way to its plainest stand-in, which its class describes.
 */
enum AutoPart {
  HOT_SPOTS,
  PROGRESS,
  INITIAL_DESIGN,
  MIRRORED_POINTS,
  ACQUISITION,
  FORECAST_CALIBRATION,
  SMALL_SAMPLE_CALIBRATION,
  HALF_SPACE_PROBES,
  DEPTH_PROBES,
  CASE_PROBES,
  SPACE_FILLING_PROBES,
  OUTLIER_PROBES,
  MECHANISM_PROBES,
  CONDITIONAL_SIMULATION,
  CONFIRMATIONS
}
