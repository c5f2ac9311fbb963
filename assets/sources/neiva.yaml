format_version: 1
report: neiva
citation: Binte Shahid et al. (2024). NEIVA v1.0, recommended emission factors.
file: neiva_recommended_ef.csv
fetched: true

tables:
  - id: emission_factors
    role: profile
    description: Emission factors of fires, as the means of studies in the field and the laboratory.
    amounts_in: g/kg  # The file does not state it.
    region: World
    abbreviations: {ketene fregments: unidentified}  # It is an ion that several compounds break into.
    leave_out:
      inorganic gas: its group is not of organic gases
      PM total: its group is not of organic gases
      PM carbon: its group is not of organic gases
      PM ion: its group is not of organic gases
      PM metal: its group is not of organic gases
      NMOC_p: its group is not of organic gases
      NMOC_p:polycyclic aromatic hc: its group is not of organic gases
      NMOC_p:hopane: its group is not of organic gases
      NMOC_p:n alkane: its group is not of organic gases
      NMOC_p:anhydrosugar: its group is not of organic gases
      NMOC_p:lignin decomposition product: its group is not of organic gases
      NMOC_p:sterol stanol: its group is not of organic gases
      NMOC_p:tricyclic terpane: its group is not of organic gases
      PM optical property: its group is not of organic gases
    columns:
      - {id: molar_mass, kind: molar_mass, header: mm}
      - {id: formula, kind: formula, header: formula}
      - {id: species, kind: species, header: compound}
      - {id: category, kind: group, header: pollutant_category}
      - {id: inchi, kind: identifiers, header: id}
      - {id: savanna, kind: share, header: AVG_savanna, deviation: savanna_sd, name: Savanna and grassland fires}
      - {id: savanna_sd, kind: number, header: STD_savanna}
      - {id: boreal_forest, kind: share, header: AVG_boreal_forest, deviation: boreal_forest_sd, name: Boreal forest fires}
      - {id: boreal_forest_sd, kind: number, header: STD_boreal_forest}
      - {id: tropical_forest, kind: share, header: AVG_tropical_forest, deviation: tropical_forest_sd, name: Tropical forest fires}
      - {id: tropical_forest_sd, kind: number, header: STD_tropical_forest}
      - {id: temperate_forest, kind: share, header: AVG_temperate_forest, deviation: temperate_forest_sd, name: Temperate forest fires}
      - {id: temperate_forest_sd, kind: number, header: STD_temperate_forest}
      - {id: peat, kind: share, header: AVG_peat, deviation: peat_sd, name: Peat fires}
      - {id: peat_sd, kind: number, header: STD_peat}
      - {id: chaparral, kind: share, header: AVG_chaparral, deviation: chaparral_sd, name: Chaparral fires}
      - {id: chaparral_sd, kind: number, header: STD_chaparral}
      - {id: open_cooking, kind: share, header: AVG_open_cooking, deviation: open_cooking_sd, name: Open cooking fires}
      - {id: open_cooking_sd, kind: number, header: STD_open_cooking}
      - {id: cookstove, kind: share, header: AVG_cookstove, deviation: cookstove_sd, name: Cookstoves}
      - {id: cookstove_sd, kind: number, header: STD_cookstove}
      - {id: dung_burning, kind: share, header: AVG_dung_burning, deviation: dung_burning_sd, name: Burning dung}
      - {id: dung_burning_sd, kind: number, header: STD_dung_burning}
      - {id: charcoal_making, kind: share, header: AVG_charcoal_making, deviation: charcoal_making_sd, name: Making charcoal}
      - {id: charcoal_making_sd, kind: number, header: STD_charcoal_making}
      - {id: charcoal_burning, kind: share, header: AVG_charcoal_burning, deviation: charcoal_burning_sd, name: Burning charcoal}
      - {id: charcoal_burning_sd, kind: number, header: STD_charcoal_burning}
      - {id: pasture_maintenance, kind: share, header: AVG_pasture_maintenance, deviation: pasture_maintenance_sd, name: Burning pasture}
      - {id: pasture_maintenance_sd, kind: number, header: STD_pasture_maintenance}
      - {id: crop_residue, kind: share, header: AVG_crop_residue, deviation: crop_residue_sd, name: Burning crop residue}
      - {id: crop_residue_sd, kind: number, header: STD_crop_residue}
      - {id: garbage_burning, kind: share, header: AVG_garbage_burning, deviation: garbage_burning_sd, name: Burning household waste in the open}
      - {id: garbage_burning_sd, kind: number, header: STD_garbage_burning}
