# The rules are model-labelled. A compound that is not under `species` takes the first rule that fits it.
mechanism: MOZART-T1
citation: MOZART-T1 (Emmons et al. 2020), with its monoterpenes apart.
conserves: mass
species:
  CH4: methane
  C2H6: ethane
  C3H8: propane
  BIGALK: {formula: C5H12, reacts_like: pentane}
  C2H4: ethylene
  C3H6: propylene
  BIGENE: {formula: C4H8, reacts_like: trans-2-butene}
  C2H2: acetylene
  ISOP: isoprene
  APIN: alpha-pinene
  BPIN: beta-pinene
  LIMON: limonene
  MYRC: {compounds: 123-35-3, formula: C10H16}
  BCARY: {compounds: 87-44-5, formula: C15H24}
  BENZENE: benzene
  TOLUENE: toluene
  XYLENES: [xylenes, o-xylene, m-xylene, p-xylene, m- and p-xylene]
  CH3OH: methanol
  C2H5OH: ethanol
  MBO: {compounds: 115-18-4, formula: C5H10O}
  CH2O: formaldehyde
  CH3CHO: acetaldehyde
  GLYOXAL: glyoxal
  CH3COCHO: methylglyoxal
  GLYALD: {compounds: 141-46-8, formula: C2H4O2}
  MACR: {compounds: 78-85-3, formula: C4H6O}
  BZALD: benzaldehyde
  CH3COCH3: acetone
  MEK: 2-butanone
  MVK: {compounds: 78-94-4, formula: C4H6O}
  HYAC: {compounds: 116-09-6, formula: C3H6O2}
  HCOOH: formic acid
  CH3COOH: acetic acid
  PHENOL: phenol
  CRESOL: {compounds: [95-48-7, 108-39-4, 106-44-5, 1319-77-3], formula: C7H8O}
  CH3CN: acetonitrile
  DMS: dimethyl sulphide
rules:
  # Hydrocarbons
  - {family: [alkane, cycloalkane, mixed hydrocarbons], to: BIGALK, reason: It stands for the alkanes from butane up.}
  - {family: alkene, to: BIGENE, reason: It stands for the alkenes from butene up.}
  - {family: alkyne, to: C2H4, reason: Alkynes above acetylene react with OH about as fast as ethylene.}
  - {family: terpene, carbons: 13-, to: BCARY, reason: It stands for the sesquiterpenes.}
  - {family: terpene, nearest: [APIN, BPIN, LIMON], reason: The monoterpene of the nearest reactivity.}
  - {family: aromatic, unsaturation: 5, pocp: -40, to: TOLUENE, reason: "A styrene takes OH faster than xylene but forms less ozone than benzene. Toluene lies between."}
  - {family: aromatic, pocp: -40, to: BENZENE, reason: It forms about as little ozone as benzene.}
  - {family: aromatic, pocp: -80, to: TOLUENE, reason: Toluene stands for rings with one side chain.}
  - {family: aromatic, to: XYLENES, reason: It stands for the most reactive aromatics.}
  # Oxygenates
  - {family: phenol, to: CRESOL, reason: It stands for the substituted phenols.}
  - {family: aldehyde, carbons: 7-, unsaturation: 5-, to: BZALD, reason: Aromatic aldehydes remove radicals and NOx as benzaldehyde does.}
  - {family: aldehyde, unsaturation: 2-, to: MACR, reason: It is the only unsaturated aldehyde that is emitted.}
  - {family: aldehyde, to: CH3CHO, reason: Acetaldehyde stands for the higher aldehydes.}
  - {compounds: 431-03-8, to: CH3COCHO, photolyses: true, reason: Biacetyl photolyses as methylglyoxal does.}
  - {family: [ketone, ester], unsaturation: 2-4, oh_reactivity: 20-, to: MVK, reason: Its double bond adds OH as methyl vinyl ketone's does.}
  - {family: ketone, to: MEK, reason: 2-Butanone stands for the higher ketones.}
  - {family: [alcohol, acid], unsaturation: 2-3, oh_reactivity: 30-, to: BIGENE, reason: Its double bonds add OH as an alkene's does.}
  - {family: acid, unsaturation: -3, to: CH3COOH, reason: Acetic acid stands for the higher acids.}
  - {family: ether, unsaturation: 3-, to: BIGENE, reason: A furan adds OH as an alkene does.}
  - {family: [alcohol, glycol], carbons: -3, to: C2H5OH, reason: Ethanol stands for the small alcohols.}
  # The rest, by reactivity
  - {compounds: [75-15-0, 463-58-1], to: C2H6, reason: Carbon disulphide and carbonyl sulphide are slower than ethane.}
  - {family: sulphur compound, to: DMS, reason: It is the only sulphur compound.}
  - {family: halocarbon, pocp: -3, oh_reactivity: 1-, to: C2H6, reason: It forms little ozone but reacts faster than ethane.}
  - {family: halocarbon, pocp: -3, to: UNK, reason: "It is nearly inert, and no emitted species is."}
  - {family: silicon compound, to: C2H6, reason: Siloxanes react slowly and form next to no ozone.}
  - {family: halocarbon, unsaturation: 4-, to: BENZENE, reason: A halogenated ring is no faster to react than benzene.}
  - {carbons: 6-, unsaturation: 4-, to: TOLUENE, reason: An aromatic ring decides its chemistry.}
  - {pocp: -14, to: C2H6, reason: It forms no more ozone than ethane.}
  - {pocp: -25, to: C3H8, reason: It forms about as much ozone as propane.}
  - {to: BIGALK, reason: "It reacts by losing a hydrogen, at about the rate of a higher alkane."}
