kind: fin
type: straight
title: The fewest fins that shed 100 W
thickness: 2 mm
length: 30 mm
width: 100 mm
conductivity: 200 W/mK
h: 40 W/m2K
tip: insulated
base_temperature: 80 degC
fluid_temperature: 25 degC
base_area: 100 cm2
solve: {for: count, target: {total_heat_rate: 100 W}, between: [1, 30]}
expect:                         # 22 W from the bare base, and 12.26 W more for each fin
  solved.value: 7
