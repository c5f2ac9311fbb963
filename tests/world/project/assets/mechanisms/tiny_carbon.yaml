mechanism: TinyCarbon
citation: An invented mechanism that conserves carbon.
conserves: carbon
species:
  HEX: hexane
rules:
  - {family: [alkane, aromatic], to: HEX, reason: All alike.}
