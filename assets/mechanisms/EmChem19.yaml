# The rules are model-labelled. A compound that is not under `species` takes the first rule that fits it.
mechanism: EmChem19
citation: The EMEP MSC-W model's EmChem19a, as MET Norway's GenChem lists it. The species are those of its split files.
conserves: mass
species:
  CH3OH: methanol
  C2H5OH: ethanol
  C2H6: ethane
  NC4H10: butane
  C2H4: ethylene
  C3H6: propylene
  BENZENE: benzene
  TOLUENE: toluene
  OXYL: o-xylene
  HCHO: formaldehyde
  MEK: 2-butanone
  CH3CHO: acetaldehyde
  GLYOX: glyoxal
  MGLYOX: methylglyoxal
  CH4: methane
  UNREAC: {}
rules:
  # Hydrocarbons
  - {compounds: propane, to: {C2H6: 60, NC4H10: 40}, reason: "This mix has propane's OH rate constant, 1.1e-12 between 0.25e-12 and 2.4e-12."}
  - {family: [alkane, cycloalkane, mixed hydrocarbons], to: NC4H10, reason: Butane stands for the higher alkanes.}
  - {compounds: acetylene, to: C2H6, reason: It forms about as little ozone as ethane.}
  - {family: alkyne, to: C2H4, reason: Alkynes above acetylene react with OH about as fast as ethylene.}
  - {family: [alkene, terpene], to: C3H6, reason: "Propylene stands for the higher alkenes. The model's split files emit no isoprene or pinene."}
  - {family: aromatic, unsaturation: 5, pocp: -40, to: TOLUENE, reason: "A styrene takes OH faster than xylene but forms less ozone than benzene. Toluene lies between."}
  - {family: aromatic, pocp: -40, to: BENZENE, reason: It forms about as little ozone as benzene.}
  - {family: aromatic, pocp: -80, to: TOLUENE, reason: Toluene stands for rings with one side chain.}
  - {family: aromatic, to: OXYL, reason: o-Xylene stands for the most reactive aromatics.}
  # Oxygenates
  - {family: phenol, to: TOLUENE, reason: Phenols form about as much ozone as toluene.}
  - {family: aldehyde, carbons: 7-, unsaturation: 5-, to: NC4H10, reason: Aromatic aldehydes take OH quickly but form next to no ozone. Butane lies between.}
  - {family: aldehyde, to: CH3CHO, reason: Acetaldehyde stands for the higher aldehydes.}
  - {compounds: 431-03-8, to: MGLYOX, photolyses: true, reason: Biacetyl photolyses as methylglyoxal does.}
  - {compounds: acetone, to: C2H6, reason: "Its OH rate constant and POCP are near ethane's, and far below 2-butanone's."}
  - {family: [ketone, ester], unsaturation: 2-4, oh_reactivity: 20-, to: C3H6, reason: Its double bond adds OH as an alkene's does.}
  - {family: [alcohol, acid], unsaturation: 2-3, oh_reactivity: 30-, to: C3H6, reason: Its double bonds add OH as an alkene's does.}
  - {family: ketone, to: MEK, reason: 2-Butanone stands for the higher ketones.}
  - {family: ether, unsaturation: 3-, to: C3H6, reason: A furan adds OH as an alkene does.}
  - {compounds: [2-methyl-2-propanol], to: CH3OH, reason: It is as slow to react as methanol.}
  - {family: [alcohol, glycol], carbons: -5, to: C2H5OH, reason: Ethanol stands for the small alcohols.}
  - {family: glycol ether, to: C2H5OH, reason: "It is an alcohol that reacts faster than butane, with a POCP near ethanol's."}
  # The rest, by reactivity. A POCP near zero does not show that a compound is inert, since many were only guessed.
  - {pocp: -4, oh_reactivity: -1, to: UNREAC, reason: It reacts with OH more slowly than ethane and forms next to no ozone.}
  - {compounds: [75-15-0, 463-58-1], to: UNREAC, reason: Carbon disulphide and carbonyl sulphide are slower than ethane.}
  - {family: sulphur compound, to: NC4H10, reason: Sulphides and thiols react with OH at least as fast as butane.}
  - {pocp: -4, carbons: 6-, unsaturation: 4-, oh_reactivity: 1-, to: BENZENE, reason: Its ring reacts but forms little ozone.}
  - {pocp: -4, oh_reactivity: 5-, to: NC4H10, reason: It reacts with OH at least as fast as butane.}
  - {pocp: -4, oh_reactivity: 1-, to: C2H6, reason: It reacts with OH at a rate between ethane's and butane's.}
  - {family: halocarbon, pocp: -4, to: UNREAC, reason: It forms next to no ozone and has no known rate constant.}
  - {family: silicon compound, to: UNREAC, reason: Siloxanes react slowly and form next to no ozone.}
  - {family: halocarbon, unsaturation: 4-, to: BENZENE, reason: A halogenated ring is no faster to react than benzene.}
  - {carbons: 6-, unsaturation: 4-, to: TOLUENE, reason: An aromatic ring decides its chemistry.}
  - {pocp: -23, to: C2H6, reason: "Its POCP is nearer to ethane's 12 than to butane's 35."}
  - {to: NC4H10, reason: "Its POCP is nearer to butane's 35 than to ethane's 12."}
