-- One row per species that has a counterpart in SPECIATE, through which it is mapped to chemical mechanisms.

with mapped as (
    select speciate_id, species_id, formula, family
    from speciate_species
    join species using (species_id)
    where species_id != 'unspeciated' and speciate_id in (select speciate_id from mechanism_species)
)

-- The species itself, or else an isomer of the same family. Among equals, the lowest number.
select wanted.species_id, mapped.speciate_id, mapped.species_id != wanted.species_id as is_isomer
from species as wanted
join mapped on mapped.species_id = wanted.species_id or (mapped.formula = wanted.formula and mapped.family = wanted.family)
qualify row_number() over (partition by wanted.species_id order by is_isomer, mapped.speciate_id) = 1
order by wanted.species_id
