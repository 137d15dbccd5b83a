kind: transient
type: lumped
title: Cured in an oven, held, then cooled
note: Incropera's example 5.3 prints 987 s, and 986.0 was recomputed; a stage keeps the last one's boundary unless it gives its own
shape: plate
thickness: 3 mm
conductivity: 177 W/mK
density: 2770 kg/m3
specific_heat: 875 J/kgK
initial_temperature: 25 degC
stages:
  - {fluid_temperature: 175 degC, h: 40 W/m2K, emissivity: 0.8, until: {temperature: 150 degC}}
  - {duration: 300 s}
  - {fluid_temperature: 25 degC, h: 10 W/m2K, emissivity: 0.8, until: {temperature: 37 degC}}
expect:
  time: 986 ± 0.2 %
  max_temperature: 174.75 degC ± 0.05 K
---
kind: transient
type: cylinder
title: An oil quench, with h by surface temperature
note: finite differences
diameter: 50 mm
conductivity: 30 W/mK
density: 7850 kg/m3
specific_heat: 650 J/kgK
initial_temperature: 850 degC
fluid_temperature: 60 degC
h: {60 degC: 300 W/m2K, 350 degC: 700 W/m2K, 500 degC: 2500 W/m2K, 650 degC: 600 W/m2K, 850 degC: 300 W/m2K}
until: {center_temperature: 300 degC}
expect:
  time: 122.71 ± 0.5 %
