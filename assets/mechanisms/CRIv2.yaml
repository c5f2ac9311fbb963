# The rules are model-labelled. A compound that is not under `species` takes the first rule that fits it.
mechanism: CRIv2
citation: The Common Representative Intermediates mechanism in its full version 2.2, as the MCM's website lists it.
conserves: mass
species:
  CH4: methane
  C2H6: ethane
  C3H8: propane
  NC4H10: butane
  IC4H10: 2-methylpropane
  NC5H12: pentane
  IC5H12: 2-methylbutane
  NEOP: 2,2-dimethylpropane
  NC6H14: hexane
  M2PE: 2-methylpentane
  M3PE: 3-methylpentane
  M22C4: 2,2-dimethylbutane
  M23C4: 2,3-dimethylbutane
  NC7H16: heptane
  M2HEX: 2-methylhexane
  M3HEX: 3-methylhexane
  NC8H18: octane
  NC9H20: nonane
  NC10H22: decane
  NC11H24: undecane
  NC12H26: dodecane
  CHEX: cyclohexane
  C2H4: ethylene
  C3H6: propylene
  BUT1ENE: 1-butene
  CBUT2ENE: cis-2-butene
  TBUT2ENE: trans-2-butene
  MEPROPENE: 2-methylpropene
  PENT1ENE: 1-pentene
  CPENT2ENE: cis-2-pentene
  TPENT2ENE: trans-2-pentene
  ME2BUT1ENE: 2-methyl-1-butene
  ME3BUT1ENE: 3-methyl-1-butene
  ME2BUT2ENE: 2-methyl-2-butene
  HEX1ENE: 1-hexene
  CHEX2ENE: cis-2-hexene
  THEX2ENE: trans-2-hexene
  C4H6: 1,3-butadiene
  C5H8: isoprene
  C2H2: acetylene
  APINENE: alpha-pinene
  BPINENE: beta-pinene
  BENZENE: benzene
  TOLUENE: toluene
  OXYL: o-xylene
  MXYL: m-xylene
  PXYL: p-xylene
  EBENZ: ethylbenzene
  STYRENE: styrene
  PBENZ: propylbenzene
  IPBENZ: isopropylbenzene
  TM123B: 1,2,3-trimethylbenzene
  TM124B: 1,2,4-trimethylbenzene
  TM135B: 1,3,5-trimethylbenzene
  OETHTOL: 2-ethyltoluene
  METHTOL: 3-ethyltoluene
  PETHTOL: 4-ethyltoluene
  DIME35EB: 1-ethyl-3,5-dimethylbenzene
  DIET35TOL: 3,5-diethyltoluene
  CH3OH: methanol
  C2H5OH: ethanol
  NPROPOL: 1-propanol
  IPROPOL: 2-propanol
  NBUTOL: 1-butanol
  BUT2OL: 2-butanol
  IBUTOL: 2-methyl-1-propanol
  TBUTOL: 2-methyl-2-propanol
  PECOH: 3-pentanol
  IPEAOH: 2-methyl-1-butanol
  ME3BUOL: 3-methyl-1-butanol
  IPECOH: 2-methyl-2-butanol
  IPEBOH: 3-methyl-2-butanol
  CYHEXOL: cyclohexanol
  ETHGLY: ethylene glycol
  PROPGLY: propylene glycol
  HCHO: formaldehyde
  CH3CHO: acetaldehyde
  C2H5CHO: propanal
  C3H7CHO: butanal
  IPRCHO: 2-methylpropanal
  C4H9CHO: pentanal
  BENZAL: benzaldehyde
  CH3COCH3: acetone
  MEK: 2-butanone
  MPRK: 2-pentanone
  DIEK: 3-pentanone
  MIPK: 3-methyl-2-butanone
  HEX2ONE: 2-hexanone
  HEX3ONE: 3-hexanone
  MIBK: 4-methyl-2-pentanone
  MTBK: 3,3-dimethyl-2-butanone
  CYHEXONE: cyclohexanone
  MIBKAOH: 4-hydroxy-4-methyl-2-pentanone
  HCOOH: formic acid
  CH3CO2H: acetic acid
  PROPACID: propanoic acid
  CH3OCHO: methyl formate
  METHACET: methyl acetate
  DMC: dimethyl carbonate
  ETHACET: ethyl acetate
  NPROACET: propyl acetate
  IPROACET: isopropyl acetate
  NBUTACET: butyl acetate
  SBUTACET: sec-butyl acetate
  TBUACET: tert-butyl acetate
  CH3OCH3: dimethyl ether
  DMM: dimethoxymethane
  DIETETHER: diethyl ether
  MTBE: methyl tert-butyl ether
  DIIPRETHER: diisopropyl ether
  ETBE: ethyl tert-butyl ether
  MO2EOL: 2-methoxyethanol
  EOX2EOL: 2-ethoxyethanol
  PR2OHMOX: 1-methoxy-2-propanol
  BUOX2ETOH: 2-butoxyethanol
  BOX2PROL: 1-butoxy-2-propanol
  # Products that are also emitted
  CARB3: glyoxal
  CARB6: methylglyoxal
  CARB7: {compounds: 116-09-6, formula: C3H6O2}
  HOCH2CHO: {compounds: 141-46-8, formula: C2H4O2}
  UCARB10: {compounds: [78-85-3, 78-94-4], formula: C4H6O}
  AROH14: phenol
  AROH17: {compounds: 95-48-7, formula: C7H8O}
rules:
  # Isomer groups
  - {compounds: [xylenes], to: {OXYL: 12, MXYL: 55, PXYL: 13}, reason: As in the NAEI report's solvent xylene.}
  - {compounds: [m- and p-xylene], to: {MXYL: 55, PXYL: 13}, reason: As in the NAEI report's solvent xylene.}
  - {compounds: [trimethylbenzenes], to: {TM123B: 1, TM124B: 3, TM135B: 1}, reason: "The 1,2,4-isomer leads in fuels and solvents."}
  - {compounds: [ethyltoluenes], to: {OETHTOL: 1, METHTOL: 2, PETHTOL: 1}, reason: The meta isomer leads in fuels and solvents.}
  - {compounds: [butanes], to: {NC4H10: 1, IC4H10: 1}, reason: Equal parts of the isomers.}
  - {compounds: [pentanes], to: {NC5H12: 1, IC5H12: 1}, reason: Equal parts of the common isomers.}
  - {compounds: [2-butene], to: {CBUT2ENE: 1, TBUT2ENE: 1}, reason: Equal parts of the isomers.}
  - {compounds: [2-pentene], to: {CPENT2ENE: 1, TPENT2ENE: 1}, reason: Equal parts of the isomers.}
  # Hydrocarbons
  - family: [alkane, mixed hydrocarbons]
    nearest: [C2H6, C3H8, NC4H10, IC4H10, NC5H12, IC5H12, NC6H14, M2PE, M3PE, NC7H16, M2HEX, M3HEX, NC8H18, NC9H20, NC10H22, NC11H24, NC12H26]
    reason: An alkane's OH rate and nitrate yield go mostly by its size.
  - {family: cycloalkane, carbons: -7, to: CHEX, reason: It is the only cycloalkane.}
  - {family: cycloalkane, nearest: [NC8H18, NC9H20, NC10H22, NC11H24, NC12H26], reason: A large cycloalkane forms nitrates as the alkane of its size does.}
  - {family: alkene, unsaturation: 2-, carbons: -4, to: C4H6, reason: The diene of its size.}
  - family: alkene
    nearest: [C2H4, C3H6, BUT1ENE, TBUT2ENE, MEPROPENE, PENT1ENE, TPENT2ENE, ME2BUT1ENE, ME2BUT2ENE, HEX1ENE, THEX2ENE]
    reason: The alkene of the nearest size and reactivity.
  - {family: alkyne, to: C2H4, reason: "Alkynes above acetylene react with OH about as fast as ethylene, and six times as fast as acetylene."}
  - {compounds: limonene, to: APINENE, reason: "Its double bond in the ring takes ozone, as alpha-pinene's does."}
  - {family: terpene, nearest: [APINENE, BPINENE], reason: The pinene of the nearest reactivity.}
  - {family: aromatic, unsaturation: 5, pocp: -40, to: STYRENE, reason: A double bond beside the ring takes the OH and yields little ozone.}
  - {family: aromatic, carbons: 9-, pocp: -75, nearest: [PBENZ, IPBENZ], reason: A ring with one side chain is slow to react.}
  - family: aromatic
    nearest: [BENZENE, TOLUENE, OXYL, MXYL, PXYL, EBENZ, TM123B, TM124B, TM135B, OETHTOL, METHTOL, PETHTOL, DIME35EB, DIET35TOL]
    reason: The alkylbenzene of the nearest size and reactivity. There are no naphthalenes or indans.
  # Oxygenates
  - {family: phenol, to: AROH17, reason: It stands for the cresols.}
  - {family: aldehyde, carbons: 7-, unsaturation: 5-, to: BENZAL, reason: Aromatic aldehydes remove radicals and NOx as benzaldehyde does.}
  - {family: aldehyde, unsaturation: 2-, to: UCARB10, reason: It stands for the unsaturated carbonyls.}
  - {family: aldehyde, nearest: [CH3CHO, C2H5CHO, C3H7CHO, IPRCHO, C4H9CHO], reason: The aldehyde of the nearest size.}
  - {compounds: 431-03-8, to: CARB6, photolyses: true, reason: Biacetyl photolyses as methylglyoxal does.}
  - {family: acid, nearest: [HCOOH, CH3CO2H, PROPACID], reason: The acid of the nearest size.}
  - {family: alcohol, unsaturation: 4-, to: TOLUENE, reason: An aromatic ring decides its chemistry.}
  - family: alcohol
    nearest: [CH3OH, C2H5OH, NPROPOL, IPROPOL, NBUTOL, BUT2OL, IBUTOL, PECOH, IPEAOH, ME3BUOL, CYHEXOL]
    reason: The alcohol of the nearest size and reactivity.
  - {family: glycol, nearest: [ETHGLY, PROPGLY], reason: The glycol of the nearest size.}
  - {family: glycol ether, nearest: [MO2EOL, EOX2EOL, PR2OHMOX, BUOX2ETOH, BOX2PROL], reason: The glycol ether of the nearest size and reactivity.}
  - {family: ether, unsaturation: 3-, to: C4H6, reason: A furan adds OH as a diene does.}
  - {family: ether, nearest: [CH3OCH3, DMM, DIETETHER, MTBE, DIIPRETHER, ETBE], reason: The ether of the nearest size and reactivity.}
  - {family: [ketone, ester], unsaturation: 2-4, oh_reactivity: 20-, to: UCARB10, reason: Its double bond adds OH as methyl vinyl ketone's does.}
  - family: ester
    nearest: [CH3OCHO, METHACET, ETHACET, NPROACET, IPROACET, NBUTACET, SBUTACET]
    reason: The ester of the nearest size and reactivity.
  - {family: ketone, nearest: [CH3COCH3, MEK, MPRK, DIEK, MIPK, HEX2ONE, MIBK, CYHEXONE], reason: The ketone of the nearest size and reactivity.}
  # Others
  - {compounds: [75-15-0, 463-58-1], to: C2H6, reason: Carbon disulphide and carbonyl sulphide are slower than ethane.}
  - {family: sulphur compound, to: NC4H10, reason: Sulphides and thiols react with OH at least as fast as butane.}
  - {family: halocarbon, pocp: -3, oh_reactivity: 1-, to: C2H6, reason: It forms little ozone but reacts faster than ethane.}
  - {family: halocarbon, pocp: -3, to: UNK, reason: "It is nearly inert, and the mechanism has no halocarbons."}
  - {family: halocarbon, unsaturation: 4-, to: BENZENE, reason: A halogenated ring is no faster to react than benzene.}
  - {family: silicon compound, to: C2H6, reason: Siloxanes react slowly and form next to no ozone.}
  - {carbons: 6-, unsaturation: 4-, to: TOLUENE, reason: The mechanism lacks its family. An aromatic ring decides its chemistry.}
  - {pocp: -22, nearest: [C2H6, C3H8], reason: The mechanism lacks its family. A light alkane forms about as little ozone.}
  - {to: NC4H10, reason: The mechanism lacks its family. Butane is of middling reactivity.}
