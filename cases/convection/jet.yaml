kind: convection
type: jet
title: An air jet on a disc
note: Martin's formula, worked by hand
fluid: {kinematic_viscosity: 15e-6 m^2/s, conductivity: 0.026 W/mK, prandtl: 0.71}
diameter: 5 mm
distance: 30 mm
surface_diameter: 50 mm
velocity: 30 m/s
fluid_temperature: 20 degC
wall_temperature: 60 degC
expect:
  h: 188.1 ± 0.2 %
