kind: transient
type: field
title: A quarter of a square bar whose skin is set
note: exact; the product of two plates' series at Fo 0.2 leaves 0.5965 of the step
regions:
  - {x: [0 mm, 50 mm], y: [0 mm, 50 mm], conductivity: 40 W/mK, diffusivity: 10 mm^2/s}
boundaries:
  skin: {edge: [right, top], surface_temperature: 20 degC}
probes:
  centre: [0 mm, 0 mm]
initial_temperature: 820 degC
time: 50 s
expect:
  probes.centre: 497.2 degC ± 0.5 K
