# Burning and handling fuels.
# Profiles are averaged equally unless shares are given. Every share is a model-labelled assumption, not a measurement.
format_version: 1
optional: true

profiles:
  - id: no_catalyst_2000
    name: Petrol vehicles without a catalyst, on the fuel of 2000
    reason: >-
      The Guidebook's profile is taken to be of its fuel of 1996. Aromatics follow the fuel's, from 39 to 37 % by
      volume. Benzene follows the fuel's benzene plus one part in 18 of its other aromatics, which is their relative
      effect in CONCAWE's report 96/51.
    ingredients: [{profile: "guidebook:petrol_no_catalyst"}]
    families: {aromatic: 47.1}
    pins: [{species: benzene, pct: 4.63}]

  - id: catalyst_2000
    name: Petrol vehicles of Euro 1 to 4, on the fuel of 2000
    reason: >-
      The Guidebook's profile is taken to be of its fuel of 1996. Aromatics follow the fuel's, from 39 to 37 % by
      volume. Benzene follows the fuel's benzene plus one part in 10 of its other aromatics, which is their relative
      effect in CONCAWE's report 96/51.
    ingredients: [{profile: "guidebook:petrol_catalyst"}]
    families: {aromatic: 42.3}
    pins: [{species: benzene, pct: 4.28}]

  - id: no_catalyst_2005
    name: Petrol vehicles without a catalyst, on the fuel of 2005
    reason: >-
      The Guidebook's profile is taken to be of its fuel of 1996. Aromatics follow the fuel's, from 39 to 33 % by
      volume. Benzene follows the fuel's benzene plus one part in 18 of its other aromatics, which is their relative
      effect in CONCAWE's report 96/51.
    ingredients: [{profile: "guidebook:petrol_no_catalyst"}]
    families: {aromatic: 42.0}
    pins: [{species: benzene, pct: 4.26}]

  - id: catalyst_2005
    name: Petrol vehicles of Euro 1 to 4, on the fuel of 2005
    reason: >-
      The Guidebook's profile is taken to be of its fuel of 1996. Aromatics follow the fuel's, from 39 to 33 % by
      volume. Benzene follows the fuel's benzene plus one part in 10 of its other aromatics, which is their relative
      effect in CONCAWE's report 96/51.
    ingredients: [{profile: "guidebook:petrol_catalyst"}]
    families: {aromatic: 37.7}
    pins: [{species: benzene, pct: 3.9}]

  - id: petrol_euro_5
    name: Petrol cars and vans of Euro 5
    reason: >-
      The Guidebook's profile, with the light hydrocarbons that its instruments missed taken from older vehicles.
    ingredients: [{profile: "guidebook_2025:petrol_euro_5", completed_from: "fuels:catalyst_2005"}]

  - id: petrol_euro_6
    name: Petrol cars and vans of Euro 6
    reason: >-
      The Guidebook's profile, with the light hydrocarbons that its instruments missed taken from older vehicles.
    ingredients: [{profile: "guidebook_2025:petrol_euro_6", completed_from: "fuels:catalyst_2005"}]

  - id: diesel_euro_5
    name: Diesel cars and vans of Euro 5
    reason: >-
      The Guidebook's profile, with the light hydrocarbons that its instruments missed taken from older vehicles.
    ingredients: [{profile: "guidebook_2025:diesel_euro_5", completed_from: "guidebook:diesel_light"}]

  - id: diesel_euro_6
    name: Diesel cars and vans of Euro 6
    reason: >-
      The Guidebook's profile, with the light hydrocarbons that its instruments missed taken from older vehicles.
    ingredients: [{profile: "guidebook_2025:diesel_euro_6", completed_from: "guidebook:diesel_light"}]

  - id: no_catalyst_low_benzene
    name: Petrol vehicles without a catalyst, on fuel of 1 % benzene
    reason: >-
      The Guidebook's European fleet burnt the petrol of its day. The Californian cars burnt fuel with as little
      benzene as Europe's has had since 2000.
    ingredients: [{profile: "guidebook:petrol_no_catalyst"}, {profile: "speciate:3150"}]

  - id: catalyst_low_benzene
    name: Petrol vehicles with a catalyst, on fuel of 1 % benzene
    reason: >-
      The Guidebook's profile, with European Euro 3 and Euro 4 cars measured on later fuel. Those two have only
      27 hydrocarbons, so they share one half.
    ingredients:
      - {profile: "guidebook:petrol_catalyst", pct: 50}
      - {mix: [{profile: "speciate:95230"}, {profile: "speciate:95238"}], pct: 50}

  - id: two_wheelers
    name: Mopeds and motorcycles
    reason: >-
      Four-stroke machines are like cars with no catalyst. The rest are European two-stroke mopeds from before
      Euro 1 to Euro 2.
    ingredients:
      - {profile: "guidebook:petrol_no_catalyst", pct: 65}
      - {mix: [{profile: "speciate:95231"}, {profile: "speciate:95232"}, {profile: "speciate:95233"}, {profile: "speciate:95235"}, {profile: "speciate:95236"}, {profile: "speciate:95237"}], pct: 35}

  - id: off_road_diesel
    name: Off-road diesel engines
    reason: >-
      American off-road engines of three stages of control, with the Guidebook's European heavy diesels for the
      heavy compounds that those tests did not sample.
    ingredients:
      - {mix: [{profile: "speciate:95331"}, {profile: "speciate:95332"}, {profile: "speciate:95333"}], pct: 50}
      - {profile: "guidebook:diesel_heavy", pct: 50}

  - id: domestic_wood
    name: Wood in fireplaces and stoves
    reason: >-
      Three American fireplaces give the oxygenates. The three best-rated Swedish stoves are European but list
      few oxygenates, so they take the smaller part.
    ingredients:
      - {mix: [{profile: "speciate:G95467"}, {profile: "speciate:G95468"}, {profile: "speciate:4642"}], pct: 70}
      - {mix: [{profile: "speciate:95133"}, {profile: "speciate:95134"}, {profile: "speciate:95136"}], pct: 30}

  - id: domestic_coal
    name: Coal in fireplaces and stoves
    reason: >-
      No library has one. A house fire is cool and distils its coal, so this joins coke oven gas, the light
      alkanes of coal gas, the oxygenates of smouldering peat, and a coal boiler.
    ingredients:
      - {profile: "speciate:0011", pct: 25}
      - {profile: "speciate:8949", pct: 20}
      - {profile: "speciate:95860", pct: 30}
      - {profile: "speciate:1185", pct: 25}

  - id: coal_mine_gas
    name: Gas from coal mines
    reason: >-
      The one coal bed gas is from a dry basin and 83 % ethane. Gas from deep bituminous seams is taken to lie
      between that and natural gas.
    ingredients: [{profile: "speciate:SSJCB_R"}, {profile: "speciate:8950"}, {profile: "speciate:8949"}]

  - id: crude_oil_vapour
    name: Vapour over crude oil
    reason: >-
      Tanks and wells of crude oil. The marine terminal's profile is not used, because it has no ethane and no
      branched alkane.
    ingredients:
      - {profile: "speciate:1208"}
      - {profile: "speciate:1211"}
      - {profile: "speciate:1212"}
      - {profile: "speciate:0297"}
