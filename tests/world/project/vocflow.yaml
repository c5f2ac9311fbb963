default_carbon_fraction: 0.7
reported_compounds: [benzene]
