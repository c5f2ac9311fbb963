format_version: 1
report: foqat_soa
citation: Wu et al. (2017). J. Environ. Sci. 53, 224-237, as packaged in the R package foqat.
file: foqat_soa.csv
fetched: true

tables:
  - id: yields
    role: scale
    description: The mean mass of secondary organic aerosol that a compound forms, for each mass of it that reacts.
    scale: soa_yield
    unit: kg SOA/kg
    columns:
      - {id: species, kind: species, header: Description}
      - {id: cas, kind: cas, header: CAS}
      - {id: value, kind: number, header: soay, min: 0, max: 2}
