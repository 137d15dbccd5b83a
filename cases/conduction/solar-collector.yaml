kind: conduction
type: plane-wall
title: Useful heat of an unglazed solar collector
inside: {surface_temperature: 120 degC}
outside:
  fluid_temperature: 30 degC
  h: = 0.22 * dT^(1/3)
  irradiation: 750 W/m2
  absorptivity: 0.95
  emissivity: 0.1
  surroundings_temperature: -10 degC
expect:                         # Incropera's example 12.11 prints 515 W/m2
  heat_flux: -515.5 W/m2 ± 0.2 %
