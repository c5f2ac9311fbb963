mechanism: Tiny
citation: An invented mechanism.
conserves: mass
species:
  TOL: toluene
  ETH: ethane
  BUT: butane
  CH4: methane
  ALC: ethanol
  UNREAC: {}
rules:
  - {compounds: propane, to: {ETH: 1, BUT: 3}, reason: Between them.}
  - {family: [alkane, mixed hydrocarbons], nearest: [ETH, BUT], reason: By size.}
  - {compounds: benzene, to: UNREAC, reason: Slow.}
  - {family: ketone, to: {ALC: 40, UNK: 60}, reason: Partly alike.}
