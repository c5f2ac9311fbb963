# Decorative paint, and the white spirit in it.
# Profiles are averaged equally unless shares are given. Every share is a model-labelled assumption, not a measurement.
format_version: 1
optional: true

mixtures:
  white spirit: [{profile: "paints:white_spirit"}]

profiles:
  - id: white_spirit
    name: White spirit
    reason: >-
      Five mineral spirits that were analysed in full, of the kind that is mostly C9 to C11.
    ingredients:
      - {profile: "speciate:4423"}
      - {profile: "speciate:4431"}
      - {profile: "speciate:4432"}
      - {profile: "speciate:4453"}
      - {profile: "speciate:4462"}

  - id: solvent_borne
    name: Solvent-borne decorative paint
    reason: >-
      The survey of 1998, from before California's paints turned to acetone, with its white spirit as compounds.
    ingredients: [{profile: "speciate:3139"}]

  - id: water_borne
    name: Water-borne decorative paint
    reason: >-
      The surveys of 1998 and 2005.
    ingredients: [{profile: "speciate:3140"}, {profile: "speciate:CARB3902"}]
