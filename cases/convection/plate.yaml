# One face of a flat plate in a parallel stream. Properties are at the film temperature.
kind: convection
type: plate
title: Air along a warm plate
fluid: air
length: 0.5 m                   # along the flow
width: 1 m
velocity: 8 m/s
fluid_temperature: 20 degC
wall_temperature: 80 degC
expect:                         # ht's laminar plate
  h: 15.654 W/m2K ± 0.1 %
  heat_rate: 469.6 W ± 0.1 %
---
kind: convection
type: plate
title: The local h at 0.3 m along a plate
note: Pohlhausen's and Colburn's local formulas, with transition at Re 5e5
fluid: {kinematic_viscosity: 26.41e-6 m^2/s, conductivity: 0.0338 W/mK, prandtl: 0.69}
length: 0.4 m
velocity: 60 m/s
position: 0.3 m
fluid_temperature: 25 degC
wall_temperature: 230 degC
expect:
  h_local: 136.83 ± 1.5 %
---
kind: convection
type: plate
title: Slow upward flow along a hot wall
note: Churchill's sum of cubes
fluid: air
length: 0.5 m
velocity: 0.4 m/s
flow_direction: up
fluid_temperature: 20 degC
wall_temperature: 80 degC
expect:
  h: 5.9872 ± 3 %
