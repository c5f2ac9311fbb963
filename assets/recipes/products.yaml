# Consumer products and adhesives. The library's surveys are Californian, where rules favour acetone and HFC-152a.
# Profiles are averaged equally unless shares are given. Every share is a model-labelled assumption, not a measurement.
format_version: 1
optional: true

mixtures:
  propellant: [{species: butane, pct: 55}, {species: 2-methylpropane, pct: 22}, {species: propane, pct: 23}]

profiles:
  - id: cosmetic_aerosols
    name: Aerosol cosmetics and toiletries
    reason: >-
      Hair spray, deodorant, body spray and antiperspirant. American cans hold little hydrocarbon propellant, so
      the liquefied gas that drives European ones is added.
    ingredients:
      - {species: propellant, pct: 50}
      - {mix: [{profile: "speciate:3108"}, {profile: "speciate:CARB3073"}, {profile: "speciate:3102"}, {profile: "speciate:CARB3078"}, {profile: "speciate:3100"}], pct: 50}

  - id: household_aerosols
    name: Aerosol household products
    reason: >-
      Air fresheners, polish and cleaners, with part of their isobutane given over to European propellant.
    ingredients:
      - {species: propellant, pct: 35}
      - {mix: [{profile: "speciate:3094"}, {profile: "speciate:3095"}, {profile: "speciate:3086"}, {profile: "speciate:3066"}, {profile: "speciate:CARB3039"}], pct: 65}

  - id: car_aerosols
    name: Aerosol car care products
    reason: >-
      Protectants, degreasers, undercoats and upholstery cleaners, with part given over to European propellant.
    ingredients:
      - {species: propellant, pct: 25}
      - {mix: [{profile: "speciate:3021"}, {profile: "speciate:3030"}, {profile: "speciate:3035"}, {profile: "speciate:3016"}], pct: 75}

  - id: cosmetics
    name: Cosmetics and toiletries other than aerosols
    reason: >-
      Fragrances, toners, stick deodorants, hair gels, lotions and nail polish removers.
    ingredients:
      - {profile: "speciate:3106"}
      - {profile: "speciate:CARB3071"}
      - {profile: "speciate:3104"}
      - {profile: "speciate:3103"}
      - {profile: "speciate:3111"}
      - {profile: "speciate:3105"}
      - {profile: "speciate:3114"}

  - id: household
    name: Household products other than aerosols
    reason: >-
      Cleaners and liquid air fresheners from two surveys, with the best-scored profile of recent cleaning
      products.
    ingredients:
      - {mix: [{profile: "speciate:3067"}, {profile: "speciate:CARB3040"}, {profile: "speciate:3071"}, {profile: "speciate:CARB3044"}, {profile: "speciate:3096"}], pct: 60}
      - {profile: "speciate:95818", pct: 40}

  - id: car_care
    name: Car care products other than aerosols and screenwash
    reason: >-
      Protectants, degreasers and upholstery cleaners. Parts cleaners are left out for their banned solvent.
    ingredients:
      - {profile: "speciate:3022"}
      - {profile: "speciate:3031"}
      - {profile: "speciate:3017"}
      - {profile: "speciate:3036"}

  - id: screenwash_with_methanol
    name: Screenwash while methanol was allowed
    reason: >-
      American screenwash is about nine tenths methanol and one tenth 2-propanol. Half of Europe's is taken to
      have been that, and half the same with ethanol.
    ingredients:
      - {species: methanol, pct: 45}
      - {species: ethanol, pct: 45}
      - {species: 2-propanol, pct: 10}

  - id: screenwash
    name: Screenwash since methanol was limited
    reason: >-
      Regulation (EU) 2018/589 has limited methanol to 0.6 % since May 2019.
    ingredients:
      - {species: ethanol, pct: 90}
      - {species: 2-propanol, pct: 10}

  - id: industrial_adhesives
    name: Solvent-borne industrial adhesives
    reason: >-
      Application in industry, automotive and contact adhesives, and two surveys of all adhesives.
    ingredients:
      - {profile: "speciate:1088"}
      - {profile: "speciate:3005"}
      - {profile: "speciate:3008"}
      - {profile: "speciate:8523"}
      - {profile: "speciate:95507"}

  - id: domestic_adhesives
    name: Domestic adhesives and sealants
    reason: >-
      Surveys of three decades.
    ingredients: [{profile: "speciate:8524"}, {profile: "speciate:3142"}, {profile: "speciate:95507"}]
