# yaml-language-server: $schema=limen.schema.json
#
# A starter study for ${original}. The means are the deck's own values. The distributions,
# their scatter and the limit are made up: replace each one, then delete its mark.
#   limen check study.yaml    runs the model once, at the means
#   limen run study.yaml      finds the probability of failure
<#list notes as note>
# ${note}
</#list>
name: ${name}

# Each variable costs solver runs. To hold one fixed, move it to constants, as name: value.
# A published model can replace a distribution, as in {standard: steel_yield, characteristic: 355}.
# Those that may fit are named below; see docs/standard-models.md.
<#assign loads = "permanent_load; or imposed, wind or snow, each times its model factor">
<#assign standards = {
  "yield stress": "steel_yield, reinforcement_yield or aluminium_yield",
  "compressive strength": "concrete_compression",
  "Young's modulus": "steel_modulus",
  "thickness": "plate_thickness",
  "wall thickness": "plate_thickness",
  "area of the section": "section_area",
  "nodal load": loads,
  "distributed load": loads}>
variables:
<#list variables as variable>
  # ${variable.meaning}
<#list standards as meaning, names>
<#if variable.meaning?starts_with(meaning)>
  #   standard: ${names}
</#if>
</#list>
  ${variable.name}: {distribution: ${variable.distribution}, mean: ${variable.mean}, ${variable.scatter}}  # PLACEHOLDER scatter
</#list>
<#if load??>
  # ${load.meaning}
  #   standard: ${loads}
  ${load.name}: {distribution: ${load.distribution}, mean: ${load.mean}, ${load.scatter}}  # PLACEHOLDER load: ${limit.comment}
</#if>
<#list passedOver>
# Left as numbers in the <#if function??>script<#else>template</#if>:
<#items as line>
#   ${line}
</#items>
</#list>

<#if !load?? || idle?has_content>
constants:
<#if !load??>
  ${limit.name}: ${limit.value}  # PLACEHOLDER limit: ${limit.comment}
</#if>
<#list given as name, value>
  ${name}: ${value}
</#list>
<#list idle as constant>
  ${constant.name}: ${constant.mean}  # ${constant.meaning}: it moved no output in a trial run
</#list>

</#if>
model:
  adapter: ${adapter}
<#if command?has_content>
  command: [${command?join(", ")}]
</#if>
<#if function??>
  function: ${function}
<#else>
  # The study reads this template, and no longer ${original}: make later changes there.
  deck: ${deck}
</#if>
  # What a run that does not converge means: bound, fail (the structure collapses) or stop.
  on_failure: bound
<#if accepted?has_content>
  # The solver skips a card that only asks for output. Correct its set, then delete this key.
  accept_messages: [${accepted?join(", ")}]
</#if>
  outputs:
<#list outputs as name, keys>
    ${name}: {${keys}}
</#list>
<#list otherOutputs>
    # Passed over:
<#items as line>
    # ${line}
</#items>
</#list>

# Failure is at or below zero.
limit_state: ${limit.formula}  # PLACEHOLDER criterion

# FORM gives a first beta in few runs. For an interval on Pf, use {method: auto}.
analyses:
  - {method: form}

# With auto, a free worker gets its next run at once. For results that repeat exactly: batches.
run: {schedule: continuous}
