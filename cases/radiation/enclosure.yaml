# A long oven, per metre. Three flat sides settle all the other view factors.
kind: radiation
type: enclosure
title: Triangular oven with a reradiating wall
surfaces:
  - {name: heater, area: 1 m^2, temperature: 1200 K, emissivity: 0.8}
  - {name: load, area: 1 m^2, temperature: 500 K, emissivity: 0.4}
  - {name: wall, area: 1 m^2, heat_flux: 0}
view_factors:
  - [0, ~, ~]
  - [~, 0, ~]
  - [~, ~, 0]
expect:                         # exact solution
  heat_rates.heater: 36985 W ± 0.05 %
  temperatures.wall: 1102.2 K ± 0.1 K
---
kind: radiation
type: enclosure
title: A furnace cavity, with view factors from its shape
note: exact; Incropera's example 13.4 prints 1830 W at 150 mm
shape: cylinder
diameter: 75 mm
height: 0.15 m
surfaces:
  - {name: bottom, temperature: 1650 degC, emissivity: 1}
  - {name: side, temperature: 1350 degC, emissivity: 1}
  - {name: top, temperature: 300 K, emissivity: 1}
expect:
  heat_rates.top: -1830.9 ± 0.1 %
