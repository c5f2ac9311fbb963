# European petrol. No library has a European liquid, so a composite of American ones gives the make-up of each family.
# The families' shares and benzene are those of Table 3-32 in the Guidebook's road chapter of 2025. Its volumes are turned
# into mass with densities of 0.75 for petrol, 0.87 for aromatics, 0.88 for benzene, 0.68 for olefins and 0.79 for ethanol.
# The butanes are set so that Harley's method gives the mean of that table's summer and winter vapour pressures.
# Those densities, the ratio of the butanes, the ether after 1996 and the shares of vapour and liquid are model-labelled
# assumptions.
format_version: 1
optional: true

profiles:
  - id: before_2000
    name: Petrol before 2000
    reason: >-
      The market average of 1996: 39 % aromatics, 2.1 % benzene and 10 % olefins by volume, 0.4 % oxygen, and 68 kPa
      in summer and 81 in winter.
    ingredients: [{profile: "speciate:8748"}]
    families: {aromatic: 45, alkene: 9}
    pins:
      - {species: butane, pct: 4.9}
      - {species: 2-methylpropane, pct: 1.8}
      - {species: benzene, pct: 2.5}
      - {species: ethanol, pct: 0}
      - {species: methyl tert-butyl ether, pct: 2.2}

  - id: before_2000_vapour
    name: Vapour over petrol before 2000
    reason: >-
      Harley's headspace method, at the lowest temperature that his coefficients cover.
    ingredients: [{profile: "petrol:before_2000"}]
    headspace: {temperature_c: 25, fuel: no_oxygenate}

  - id: before_2000_evaporation
    name: Evaporation from vehicles on petrol before 2000
    reason: >-
      Tanks breathe vapour, while hot soak, permeation and leaks give off the whole liquid.
    ingredients: [{profile: "petrol:before_2000_vapour", pct: 85}, {profile: "petrol:before_2000", pct: 15}]

  - id: from_2000
    name: Petrol from 2000
    reason: >-
      Fuel 2000: 37 % aromatics and 0.8 % benzene by volume, and 60 kPa in summer and 70 in winter.
    ingredients: [{profile: "speciate:8748"}]
    families: {aromatic: 43, alkene: 9}
    pins:
      - {species: butane, pct: 3.5}
      - {species: 2-methylpropane, pct: 1.25}
      - {species: benzene, pct: 0.94}
      - {species: ethanol, pct: 0}
      - {species: methyl tert-butyl ether, pct: 2.2}

  - id: from_2000_vapour
    name: Vapour over petrol from 2000
    reason: >-
      Harley's headspace method, at the lowest temperature that his coefficients cover.
    ingredients: [{profile: "petrol:from_2000"}]
    headspace: {temperature_c: 25, fuel: no_oxygenate}

  - id: from_2000_evaporation
    name: Evaporation from vehicles on petrol from 2000
    reason: >-
      Tanks breathe vapour, while hot soak, permeation and leaks give off the whole liquid.
    ingredients: [{profile: "petrol:from_2000_vapour", pct: 85}, {profile: "petrol:from_2000", pct: 15}]

  - id: from_2005
    name: Petrol from 2005
    reason: >-
      Fuel 2005: as in 2000, with 33 % aromatics by volume.
    ingredients: [{profile: "speciate:8748"}]
    families: {aromatic: 38, alkene: 9}
    pins:
      - {species: butane, pct: 3.2}
      - {species: 2-methylpropane, pct: 1.15}
      - {species: benzene, pct: 0.94}
      - {species: ethanol, pct: 0}
      - {species: methyl tert-butyl ether, pct: 2.2}

  - id: from_2005_vapour
    name: Vapour over petrol from 2005
    reason: >-
      Harley's headspace method, at the lowest temperature that his coefficients cover.
    ingredients: [{profile: "petrol:from_2005"}]
    headspace: {temperature_c: 25, fuel: no_oxygenate}

  - id: from_2005_evaporation
    name: Evaporation from vehicles on petrol from 2005
    reason: >-
      Tanks breathe vapour, while hot soak, permeation and leaks give off the whole liquid.
    ingredients: [{profile: "petrol:from_2005_vapour", pct: 85}, {profile: "petrol:from_2005", pct: 15}]

  - id: e5
    name: Petrol with 5 % ethanol
    reason: >-
      Fuel 2009, which has the hydrocarbons of 2005, with 5 % ethanol by volume.
    ingredients: [{profile: "speciate:8748"}]
    families: {aromatic: 38, alkene: 9}
    pins:
      - {species: butane, pct: 3.2}
      - {species: 2-methylpropane, pct: 1.15}
      - {species: benzene, pct: 0.94}
      - {species: ethanol, pct: 5.3}
      - {species: methyl tert-butyl ether, pct: 1}

  - id: e5_vapour
    name: Vapour over petrol with 5 % ethanol
    reason: >-
      Harley's headspace method, at the lowest temperature that his coefficients cover.
    ingredients: [{profile: "petrol:e5"}]
    headspace: {temperature_c: 25, fuel: ethanol_2}

  - id: e5_evaporation
    name: Evaporation from vehicles on petrol with 5 % ethanol
    reason: >-
      Tanks breathe vapour, while hot soak, permeation and leaks give off the whole liquid.
    ingredients: [{profile: "petrol:e5_vapour", pct: 85}, {profile: "petrol:e5", pct: 15}]

  - id: e10
    name: Petrol with 10 % ethanol
    reason: >-
      Fuel 2009 with 10 % ethanol by volume.
    ingredients: [{profile: "speciate:8748"}]
    families: {aromatic: 38, alkene: 9}
    pins:
      - {species: butane, pct: 3.2}
      - {species: 2-methylpropane, pct: 1.15}
      - {species: benzene, pct: 0.94}
      - {species: ethanol, pct: 10.5}
      - {species: methyl tert-butyl ether, pct: 0}

  - id: e10_vapour
    name: Vapour over petrol with 10 % ethanol
    reason: >-
      Harley's headspace method, at the lowest temperature that his coefficients cover.
    ingredients: [{profile: "petrol:e10"}]
    headspace: {temperature_c: 25, fuel: ethanol_3_5}

  - id: e10_evaporation
    name: Evaporation from vehicles on petrol with 10 % ethanol
    reason: >-
      Tanks breathe vapour, while hot soak, permeation and leaks give off the whole liquid.
    ingredients: [{profile: "petrol:e10_vapour", pct: 85}, {profile: "petrol:e10", pct: 15}]
