kind: transient
type: bar
title: Bar quenched in oil
width: 100 mm
height: 160 mm
conductivity: 35 W/mK
diffusivity: 7 mm^2/s
initial_temperature: 850 degC
fluid_temperature: 60 degC
h: 600 W/m2K
until: {center_temperature: 200 degC}
expect:                         # exact solution
  time: 689.22 s ± 0.01 %
---
kind: transient
type: bar
title: A square billet in a furnace
note: finite differences in two dimensions
width: 150 mm
height: 150 mm
conductivity: 30 W/mK
density: 7850 kg/m3
specific_heat: 650 J/kgK
initial_temperature: 20 degC
fluid_temperature: 1250 degC
h: 30 W/m2K
emissivity: 0.8
until: {center_temperature: 1150 degC}
expect:
  time: 1586.1 ± 1 %
