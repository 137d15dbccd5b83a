kind: conduction
type: pipe-wall
title: The economic thickness of lagging
parameters:
  bore: 114.3 mm
  lagging: 50 mm                # a first guess
  price: 0.05                   # of a kWh of heat
  hours: 8000                   # in a year
  yearly_cost_per_volume: 150   # of a cubic metre of lagging
inner_diameter: = bore
layers: [{name: lagging, thickness: = lagging, conductivity: 0.045 W/mK}]
inside: {surface_temperature: 180 degC}
outside: {fluid_temperature: 20 degC, h: 10 W/m2K}
formulas:
  volume: {value: pi * lagging * (bore + lagging), unit: m2}
  cost: heat_rate_per_length / 1000 * hours * price + yearly_cost_per_volume * volume
solve: {for: parameters.lagging, minimize: cost, between: [10 mm, 400 mm]}
expect:                         # a direct search on the closed formula
  solved.value: 86.22 mm ± 0.1 %
