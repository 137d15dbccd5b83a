kind: convection
type: spherical-gap
title: Air between two spheres
note: Çengel's example of concentric spheres gives 16.7 W
fluid: air
inner_diameter: 200 mm
outer_diameter: 300 mm
hot_temperature: 320 K
cold_temperature: 280 K
expect:
  heat_rate: 16.7 ± 4 %
