# Condensation adds over half again to the dry coefficient.
kind: mass-transfer
type: cooling-coil
title: Chilled-water coil
air_temperature: 27 degC
relative_humidity: 50 %
wall_temperature: 8 degC
h: 55 W/m2K                     # of the dry coil
area: 12 m^2
expect:                         # from HAPropsSI's enthalpies and specific heat
  wet_factor: 1.5806 ± 0.1 %
---
kind: mass-transfer
type: cooling-coil
title: The wet coefficient from the air's inlet and outlet
note: the textbook prints 111, and its own recipe gives 105
pressure: 100 kPa
inlet: {air_temperature: 15 degC, relative_humidity: 60 %}
outlet: {air_temperature: 0 degC, relative_humidity: 95 %}
convection: {type: tube-bank, layout: staggered, diameter: 38 mm, gap_velocity: 5 m/s, method: mikheev}
expect:
  h_wet: 108 ± 6 %
