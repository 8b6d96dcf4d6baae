# The models that a variable can name with `standard`. A file of your own has the same format:
# see docs/standard-models.md. No standard itself was read for these figures.

# The input of November 2021 of the group that wrote the JRC report "Reliability background of the
# Eurocodes", as J. Köhler published it in codecal/ahg2021.py (MIT and CC BY 4.0). The printed report may differ.
steel_yield:
  distribution: lognormal
  cov: 0.05
  characteristic_over_mean: 0.83
  note: That is the nominal value, not the 5% value.
  source: &eurocode Eurocode calibration set of November 2021, in github.com/jochenkohler/JCSS_CodeCal_2_0
reinforcement_yield: {distribution: lognormal, cov: 0.045, quantile: 0.05, source: *eurocode}
concrete_compression: {distribution: lognormal, cov: 0.10, quantile: 0.05, source: *eurocode}
glulam_bending: {distribution: lognormal, cov: 0.15, quantile: 0.05, source: *eurocode}
timber_bending: {distribution: lognormal, cov: 0.20, quantile: 0.05, source: *eurocode}
masonry_compression: {distribution: lognormal, cov: 0.16, quantile: 0.05, source: *eurocode}
aluminium_yield: {distribution: lognormal, cov: 0.05, characteristic_over_mean: 0.85, source: *eurocode}
soil_strength: {distribution: lognormal, cov: 0.15, quantile: 0.05, source: *eurocode}
steel_self_weight: {distribution: normal, cov: 0.025, characteristic_over_mean: 1, source: *eurocode}
concrete_self_weight: {distribution: normal, cov: 0.05, characteristic_over_mean: 0.98, source: *eurocode}
timber_self_weight: {distribution: normal, cov: 0.10, characteristic_over_mean: 0.95, source: *eurocode}
permanent_load: {distribution: normal, cov: 0.10, characteristic_over_mean: 1, source: *eurocode}

# The source gives each load's CoV in 50 years: 0.14, 0.20 and 0.26. Its figures for one period are derived.
wind:
  distribution: gumbel
  cov: 0.244
  mean_over_characteristic: 0.529
  period: 1
  model_factor: wind_model
  note: &product The characteristic value is the 98% value of the load times its model factor in one year.
  source: &derived Derived from the Eurocode calibration set of November 2021, in github.com/jochenkohler/JCSS_CodeCal_2_0
snow:
  distribution: gumbel
  cov: 0.513
  mean_over_characteristic: 0.475
  period: 1
  model_factor: snow_model
  note: *product
  source: *derived
imposed: {distribution: gumbel, cov: 0.488, mean_over_characteristic: 0.395, period: 5, model_factor: imposed_model, source: *derived}

wind_model: {distribution: lognormal, cov: 0.26, mean: 0.97, source: *eurocode}
snow_model: {distribution: lognormal, cov: 0.26, mean: 0.81, source: *eurocode}
imposed_model: {distribution: lognormal, cov: 0.10, mean: 1, source: *eurocode}
load_effect_model: {distribution: lognormal, cov: 0.10, mean: 1, source: *eurocode}
steel_bending_model:
  distribution: lognormal
  cov: 0.05
  mean: 1.15
  note: It belongs to the code's formula. A nonlinear model with hardening holds this reserve already, so using both counts it twice.
  source: *eurocode
concrete_compression_model: {distribution: lognormal, cov: 0.14, mean: 0.97, source: *eurocode}
concrete_bending_model: {distribution: lognormal, cov: 0.07, mean: 1.03, source: *eurocode}
steel_buckling_model: {distribution: lognormal, cov: 0.10, mean: 1, source: *eurocode}

# What that set lacks, from a transcription of the JCSS code that calls itself a test version.
steel_modulus:
  distribution: lognormal
  cov: 0.03
  mean_over_characteristic: 1
  source: &jcss JCSS Probabilistic Model Code, test version in github.com/JCSS-PMC/PMC
plate_thickness: {distribution: normal, cov: 0.02, mean_over_characteristic: 1.01, source: *jcss}
section_area: {distribution: normal, cov: 0.032, mean_over_characteristic: 1, source: *jcss}
section_modulus: {distribution: normal, cov: 0.04, mean_over_characteristic: 1, source: *jcss}
reinforcement_area: {distribution: normal, cov: 0.02, mean_over_characteristic: 1, source: *jcss}
plate_moment_model: {distribution: lognormal, cov: 0.20, mean: 1, source: *jcss}
plate_force_model: {distribution: lognormal, cov: 0.10, mean: 1, source: *jcss}
miner_sum: {distribution: lognormal, cov: 0.30, mean: 1, source: *jcss}
fatigue_stress_model: {distribution: lognormal, cov: 0.10, mean: 1, source: *jcss}
