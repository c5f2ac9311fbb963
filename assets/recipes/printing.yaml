# Printing profiles, made from Appendix 3 of Jenkin, Passant & Rudd (2000) with the assumptions that it states.
format_version: 1

mixtures:
  high boiling naphthenic and petroleum distillates: [tetradecane]
  low boiling aliphatic distillates: [{profile: "naei_2000:sbp_65_70"}]
  glycol ethers: [1-methoxy-2-propanol, 1-ethoxy-2-propanol]
  glycol ethers and glycol ether esters: [1-methoxy-2-propanol, 1-methoxy-2-propyl acetate, 2-butoxyethanol]
  aromatic hydrocarbons: [toluene, {profile: "naei_2000:solvent_xylene"}]
  # The report does not say what it takes these to be.
  "others (e.g. pentoxone, GBA)": [unspeciated]

profiles:
  - id: heatset_offset
    name: Heatset web offset printing
    reason: The distillates boil at 240-270 °C and hold no aromatics, so they are taken as tetradecane.
    table: {name: naei_2000_printing, where: {process: Heatset web offset}, species: solvent, pct: share_pct}

  - id: publication_gravure
    name: Publication gravure printing
    reason: The distillate is taken as SBP 65/70.
    table: {name: naei_2000_printing, where: {process: Publication gravure}, species: solvent, pct: share_pct}

  - id: non_publication_gravure
    name: Non-publication gravure printing
    reason: The distillate is taken as SBP 65/70, and the glycol ethers as two that are typical of these inks.
    table: {name: naei_2000_printing, where: {process: Non-publication gravure}, species: solvent, pct: share_pct}

  - id: flexography
    name: Flexographic printing
    reason: The glycol ethers are taken as two that are typical of these inks.
    table: {name: naei_2000_printing, where: {process: Flexography}, species: solvent, pct: share_pct}

  - id: screen
    name: Screen printing
    reason: The aromatics are split equally between toluene and solvent xylene, and the glycol ethers over three.
    table: {name: naei_2000_printing, where: {process: Screen printing}, species: solvent, pct: share_pct}
