reported_compounds: [benzene]
