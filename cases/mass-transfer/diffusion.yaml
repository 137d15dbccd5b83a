# Stefan's tube: water at the bottom, dry air across the top.
kind: mass-transfer
type: diffusion
title: Water diffusing up a tube
fluid: water
temperature: 25 degC
length: 0.1 m
diffusivity: 26 mm^2/s
relative_humidity: 0 %
expect:                         # exact solution
  mass_flux: 6.085e-6 ± 0.05 %
---
kind: mass-transfer
type: diffusion
title: Hydrogen through a membrane
note: Incropera's example 14.5
fluid: hydrogen
temperature: 25 degC
length: 0.3 mm
diffusivity: 8.7e-8 m^2/s
solubility: 1.5e-3 kmol/(m^3*bar)
partial_pressures: [3 bar, 1 bar]
expect:
  mass_flux: 1.7539e-06 ± 0.5 %
