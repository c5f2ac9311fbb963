default_carbon_fraction: 0.5
reported_compounds: [benzene]
