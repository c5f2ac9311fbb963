# Livestock, crops and food.
# Profiles are averaged equally unless shares are given. Every share is a model-labelled assumption, not a measurement.
format_version: 1
optional: true

profiles:
  - id: slurry
    name: Stored and spread manure
    reason: >-
      The measured waste of dairy cows, pigs and broilers. The pigs' profile saw no acids and the others are of fresh
      waste, whereas stored manure ferments to acids. Acetic, propanoic and butanoic acid and acetone were 80 to 88 %
      of the VOC in a pig shed (Osaka et al. 2018, Asian J. Atmos. Environ. 12, 178), so the acids are set at the
      lower end. The broilers' 2,3-butanedione is taken to be peculiar to their litter.
    ingredients: [{profile: "speciate:8897"}, {profile: "speciate:95241"}, {profile: "speciate:95223"}]
    families: {acid: 80}
    pins: [{species: "431-03-8", pct: 0}]

  - id: cattle_housing
    name: Housed cattle, without their silage
    reason: >-
      Cows and fresh waste in a chamber give alcohols. A house also holds older manure.
    ingredients:
      - {profile: "speciate:8897", pct: 50}
      - {profile: "farming:slurry", pct: 50}

  - id: pig_housing
    name: Housed pigs
    reason: >-
      Pig houses stand over slurry. The one measured profile lists no acid, so it takes the smaller part.
    ingredients:
      - {profile: "speciate:95241", pct: 25}
      - {profile: "farming:slurry", pct: 75}

  - id: poultry_housing
    name: Housed poultry
    reason: >-
      All of the library's broiler profiles are of one house and rated D, and its 2,3-butanedione ranges from 7
      to 36 %. So two of them are tempered with manure.
    ingredients:
      - {mix: [{profile: "speciate:95223"}, {profile: "speciate:95226"}], pct: 60}
      - {profile: "farming:slurry", pct: 40}

  - id: poultry_manure
    name: Stored and spread poultry manure
    reason: >-
      Litter that has left the house is more like other manure.
    ingredients:
      - {profile: "farming:poultry_housing", pct: 35}
      - {profile: "farming:slurry", pct: 65}

  - id: crops
    name: Growing crops and grass
    reason: >-
      No library has one. Leaves give off mostly methanol as they grow, with other small oxygenates and few
      terpenes.
    ingredients:
      - {species: methanol, pct: 60}
      - {species: acetone, pct: 12}
      - {species: acetaldehyde, pct: 10}
      - {species: ethanol, pct: 6}
      - {species: acetic acid, pct: 6}
      - {species: isoprene, pct: 3}
      - {species: alpha-pinene, pct: 3}

  - id: dried_grain
    name: Drying and heating grain, pulp and feed
    reason: >-
      The dryers and coolers for spent grain at an ethanol mill are the library's only measurements of heated
      grain.
    ingredients: [{profile: "speciate:8781"}, {profile: "speciate:8782"}, {profile: "speciate:8777"}]

  - id: heated_fats
    name: Heating oils and fats
    reason: >-
      Frying in three vegetable oils.
    ingredients: [{profile: "speciate:4650"}, {profile: "speciate:4651"}, {profile: "speciate:4652"}]
