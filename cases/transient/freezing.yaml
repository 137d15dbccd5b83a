kind: transient
type: layered
title: Ice that grows from a cold wall
note: Neumann's exact solution; the layer is too deep for its far face to matter
layers:
  - thickness: 0.4 m
    conductivity: 2.2 W/mK
    density: 1000 kg/m3
    specific_heat: 2050 J/kgK
    melting_temperature: 0 degC
    latent_heat: 334 kJ/kg
    liquid: {conductivity: 0.57 W/mK, specific_heat: 4200 J/kgK}
initial_temperature: 5 degC
inside: {surface_temperature: -15 degC}
time: 6 h
expect:
  liquid_fraction: 0.8469 ± 0.0031
---
kind: transient
type: plate
title: Food frozen over a range of temperature
note: finite differences on enthalpy; the latent heat is spread evenly over the range
thickness: 60 mm
conductivity: 1.2 W/mK
density: 1050 kg/m3
specific_heat: 2000 J/kgK
melting_temperature: [-3 degC, -1 degC]
latent_heat: 250 kJ/kg
initial_temperature: 5 degC
fluid_temperature: -35 degC
h: 40 W/m2K
until: {center_temperature: -18 degC}
expect:
  time: 10716 ± 1 %
---
kind: transient
type: layered
title: A lagged water pipe that stands in a frost
note: the latent heat through the lagging's resistance, worked by hand, is 35.5 h
shape: cylinder
inner_diameter: 25 mm
contents: {material: water}
layers:
  - {thickness: 25 mm, conductivity: 0.04 W/mK, density: 50 kg/m3, specific_heat: 1400 J/kgK}
initial_temperature: 0 degC
outside: {surface_temperature: -5.6 degC}
until: {liquid_fraction: 0}
expect:
  time: 35.5 h ± 2 %
