# Stationary combustion and waste, by fuel and by appliance.
# Profiles are averaged equally. The choice of profiles, and every pin, is a model-labelled assumption.
format_version: 1
optional: true

profiles:
  - id: gas_turbine
    name: Turbines on natural gas
    reason: >-
      The one test of a turbine lists formaldehyde alone, so a boiler and an engine give the unburnt fuel.
    ingredients: [{profile: "speciate:0007"}, {profile: "speciate:0003"}, {profile: "speciate:1001"}]

  - id: gas_engine_products
    name: What a gas engine makes, without the fuel that slips through it
    reason: >-
      An engine on natural gas, without the alkanes of that gas.
    ingredients: [{profile: "speciate:1001"}]
    families: {alkane: 0, cycloalkane: 0}

  - id: biogas_engine
    name: Engines on landfill gas, sewage gas and biogas
    reason: >-
      These gases have no ethane or propane to slip, so what is left is what burning methane makes in an engine and in
      a turbine.
    ingredients: [{profile: "combustion:gas_engine_products"}, {profile: "speciate:0007"}]

  - id: heavy_oil_boiler
    name: Boilers on heavy fuel oil
    reason: >-
      An industrial boiler and a power station.
    ingredients: [{profile: "speciate:0001"}, {profile: "speciate:5647"}]

  - id: light_oil_boiler
    name: Commercial and industrial boilers on gas oil
    reason: >-
      An industrial boiler, and the house boilers for which far more compounds were measured.
    ingredients: [{profile: "speciate:0002"}, {profile: "speciate:5645"}]

  - id: coal_power
    name: Power stations on coal
    reason: >-
      The power station's profile has the lowest rating and is 39 % m-xylene, so it is averaged with an industrial
      boiler's.
    ingredients: [{profile: "speciate:1178"}, {profile: "speciate:1185"}]

  - id: mill_wood_boiler
    name: Wood boilers at pulp mills, without solvents
    reason: >-
      A third of the profile is 2-propanol, and a tenth is chlorinated solvents. Wood smoke has next to none of
      either.
    ingredients: [{profile: "speciate:8814"}]
    families: {halocarbon: 0}
    pins: [{species: 2-propanol, pct: 0}]

  - id: wood_boiler
    name: Boilers on wood and other biomass
    reason: >-
      A boiler is fed steadily and burns hot, as a pellet stove does. Two Swedish pellet stoves give the hydrocarbons,
      and industrial boilers the oxygenates.
    ingredients:
      - {profile: "speciate:95130", completed_from: "combustion:mill_wood_boiler"}
      - {profile: "speciate:95132", completed_from: "combustion:mill_wood_boiler"}

  - id: wood_stove
    name: Closed wood stoves
    reason: >-
      The three best-rated Swedish stoves were sampled for hydrocarbons alone. Closed cookstoves give the rest.
    ingredients:
      - {profile: "speciate:95133", completed_from: "neiva:cookstove"}
      - {profile: "speciate:95134", completed_from: "neiva:cookstove"}
      - {profile: "speciate:95136", completed_from: "neiva:cookstove"}

  - id: wood_fireplace
    name: Open wood fires
    reason: >-
      Three American fireplaces, with the acids that they lack from open cooking fires.
    ingredients:
      - {profile: "speciate:G95467", completed_from: "neiva:open_cooking"}
      - {profile: "speciate:G95468", completed_from: "neiva:open_cooking"}
      - {profile: "speciate:4642", completed_from: "neiva:open_cooking"}

  - id: house_wood
    name: Wood in houses, whatever the appliance
    reason: >-
      Stoves and open fires count alike.
    ingredients: [{profile: "combustion:wood_stove"}, {profile: "combustion:wood_fireplace"}]

  - id: incinerator
    name: Incinerators
    reason: >-
      The one incinerator lists four hydrocarbons. Wood boilers, which burn as hot, give the oxygenates.
    ingredients: [{profile: "speciate:0122", completed_from: "combustion:wood_boiler"}]

  - id: landfill_gas
    name: Gas from landfills
    reason: >-
      The wells and the surface of one large site, and a mean of many American sites.
    ingredients: [{mix: [{profile: "speciate:5651"}, {profile: "speciate:5654"}]}, {profile: "speciate:3002"}]
