# What `vocflow fetch` can bring. Each file is pinned by its commit and its SHA-256.
# `into` is under the project's raw/. A file with `convert` becomes tables in that folder, and any other is copied.
# A library that is `only_for_report` is no input of a build, so fetching it makes no new release.
format_version: 1

groups:
  libraries: [speciate, mechanisms, guidebook, mir, neiva, guidebook_2025, soa]

libraries:
  speciate:
    description: The gas profiles of US EPA SPECIATE 5.2, with quality scores, synonyms and OH rate constants.
    citation: US EPA. SPECIATE 5.2, as packaged in the R package respeciate.
    terms: US EPA; the package is MIT.
    files:
      - repository: atmoschem/respeciate
        commit: 3c5275a19d2fe464117a70449dc38d5ef97a9bf1
        path: data/SPECIATE.rda
        sha256: 3d3a22dd25dd0293c60f37ddfad2aea76e4d4196dab5be9e6d1f6da064d830e9
        convert: speciate
        into: libraries/speciate

  mechanisms:
    description: EPA's mappings of SPECIATE's species to chemical mechanisms.
    citation: US EPA. S2S-Tool, input files for SPECIATE 5.4.
    terms: MIT.
    needs: [speciate]
    files:
      - repository: USEPA/S2S-Tool
        commit: 1ba76fcea3663b9fc49587e4c73da2af58636a33
        path: input/mechanism_forImport_SPECIATEv5_4.csv
        sha256: db67cb43a953aae7721887a673a510d60c5c5da8667433f276c60ff9a24afe34
        into: libraries/speciate/mechanism_forImport_SPECIATEv5_4.csv
      - repository: USEPA/S2S-Tool
        commit: 1ba76fcea3663b9fc49587e4c73da2af58636a33
        path: input/mechanism_mw.csv
        sha256: dca9bc1b632dee059fdb389302bfc81f8d868b796aa714fc678a7b98f2f9fbbb
        into: libraries/speciate/mechanism_mw.csv

  guidebook:
    description: The EMEP/EEA Guidebook's profiles of road vehicle exhaust.
    citation: EMEP/EEA air pollutant emission inventory guidebook, road transport, as packaged in the R package vein.
    terms: European Environment Agency; the package is MIT.
    # Some of its compounds are known only through SPECIATE.
    needs: [speciate]
    files:
      - repository: cran/vein
        commit: c1625d2c05c3f860d7fc78fd3a90463da2d1f00a
        path: R/sysdata.rda
        sha256: e9398829ae67f20d55591372cf36991cb33ddba09158a662a78da1ddfcf73dfa
        convert: guidebook
        into: libraries

  mir:
    description: The scale of maximum incremental reactivity (MIR), which is the smog column of TRACI 2.2.
    citation: US EPA (2022). Tool for the Reduction and Assessment of Chemical and other environmental Impacts 2.2.
    terms: MPL-2.0.
    files:
      - repository: USEPA/TRACI
        commit: da9e6efa9c621838f380ae88528f3c42b0250e31
        path: TraciTool/TRACI_2_2.xlsx
        sha256: a1f61b5f3dc6d11de2662335f0af48bec39882da89d5fcbc6bb7c35f1de142fc
        convert: traci
        into: libraries

  neiva:
    description: NEIVA's emission factors for 14 kinds of fire, among them crop residue, waste and cookstoves.
    citation: Binte Shahid et al. (2024). NEIVA v1.0, recommended emission factors.
    terms: CC0.
    files:
      - repository: NEIVA-BB-Emissions-Inventory/NEIVAv1.0
        commit: 407edfa062ed839848478e4c5f479c8e8d52109b
        path: data/CSV/Recommended_EF.csv
        sha256: 1347fbcf995c3d003a23abf9a570f3a8269ecf28161abf7adacf9af7c5033095
        into: libraries/neiva_recommended_ef.csv

  guidebook_2025:
    description: The Guidebook's road chapter of 2025, with the exhaust of Euro 5 and 6 cars and vans.
    citation: EMEP/EEA air pollutant emission inventory guidebook 2023, update 2025, 1.A.3.b.i-iv Road transport.
    terms: European Environment Agency. The file is a third party's copy.
    files:
      - repository: Mahsa-NHH/WeightProject-
        commit: 5f06e526d82d06115261c93dca7c32e3990caf30
        path: 1.A.3.b.i-iv Road transport 2025.pdf
        sha256: 6e8d36b1f534fba6690d672dd451eef9a4f55f520422920143006472215bf765
        into: libraries/guidebook_road_2025.pdf

  soa:
    description: Mean yields of secondary organic aerosol.
    citation: Wu et al. (2017). J. Environ. Sci. 53, 224-237, as packaged in the R package foqat.
    terms: The package is GPL-3.
    files:
      - repository: cran/foqat
        commit: 99a92381b86428e925b480fe815d2a55a63780fb
        path: R/sysdata.rda
        sha256: 9113b338f17ad15a241fa694d45b96c657d85e655702ce32ec68075f5ce46cb9
        convert: foqat
        into: libraries

  borders:
    description: The borders of countries, for the map in the report.
    citation: Natural Earth, 1:110m Admin 0 countries, as converted to GeoJSON in martynafford/natural-earth-geojson.
    terms: Public domain.
    only_for_report: true
    files:
      - repository: martynafford/natural-earth-geojson
        commit: 0b9a6ceb0a7032713abd9460ac1e995a9c60cd1e
        path: 110m/cultural/ne_110m_admin_0_countries.json
        sha256: a2faba6d84aeb04246240ee301c5e94a1a32b0e294a2c97094262fd0a6ae3c16
        into: libraries/natural_earth_countries.json

  europe:
    description: The NMVOC that each country has reported to EMEP, by GNFR sector and by NFR09 sector.
    citation: EMEP/CEIP (2025). Officially reported emission data, from WebDab; the copies kept by JGCRI/CEDS.
    terms: CC BY 4.0.
    needs: [borders]
    files:
      - repository: JGCRI/CEDS
        commit: 5ba82ec685b1258dc2909d3477be14b4f4d33e62
        path: input/emissions-inventories/EMEP/EMEP_NFR14_LEVEL1_NMVOC.txt
        sha256: 4478613f7ca216c53551aa22aeb89af9aa2bfae4d4edf5ab4b0667b3c058f73a
        into: inventories/webdab_gnfr.txt
      - repository: JGCRI/CEDS
        commit: 5ba82ec685b1258dc2909d3477be14b4f4d33e62
        path: input/emissions-inventories/EMEP/EMEP_NFR09_LEVEL2_NMVOC.txt
        sha256: 052f3cfd7f90e3f7bb84b13765cfe0f1d9e9c821c604e619cd207f0b6e64f0b3
        into: inventories/webdab_nfr09.txt
