# How much of a filament's emission can be seen.
kind: radiation
type: blackbody
title: Lamp filament
temperature: 2800 K
band: [0.38 um, 0.78 um]
expect:                         # ht's Planck law, integrated by scipy
  band_fraction: 0.097301 ± 0.01 %
---
kind: radiation
type: blackbody
title: A surface whose emissivity steps with wavelength
note: Planck's law integrated; each value holds from its wavelength on, as in Incropera's example 12.9
temperature: 500 K
emissivity: {0 um: 0.1, 1.5 um: 0.5, 10 um: 0.8}
source_temperature: 2000 K
expect:
  emissive_power: 2161.4 ± 0.2 %
  absorptivity: 0.39504 ± 0.2 %
