# The runs are made up: outlets of the counterflow relation with UA = 1/(1/900 + 4e-4) × 6 W/K,
# rounded as a thermometer would show them.
kind: exchanger
type: two-stream
title: Fouling from plant readings
parameters: {fouling: 1e-4 m2K/W, clean: 900 W/m2K}
arrangement: counterflow
area: 6 m2
U: = 1 / (1/clean + fouling)
hot: {specific_heat: 2100 J/kgK}
cold: {specific_heat: 4180 J/kgK, mass_flow: 1.2 kg/s, inlet_temperature: 20 degC}
sweep: {table: fouling-fit.csv}
fit: {for: [parameters.fouling]}
expect:
  fitted.parameters.fouling.value: 4e-4 ± 1 %
