"""Steps that read the declared mechanisms."""

from collections.abc import Iterator

import polars as pl

from vocflow.engine.step import Build, Result, Step
from vocflow.errors import InputError
from vocflow.files.declarations import load_with_lines
from vocflow.flags import Code, Flag
from vocflow.mechanisms.lumping import Lumper
from vocflow.mechanisms.spec import Mechanism
from vocflow.mechanisms.stereoisomers import stereoisomers
from vocflow.schemas.mechanisms import LUMPED_SPECIES, MODEL_SPECIES
from vocflow.steps import watching
from vocflow.steps.reference import encoding_flags
from vocflow.warehouse.catalogue import SPECIES_TABLES, Catalogue, Row

_FOLDER = "assets/mechanisms"
_LAYER = "factors"


def mechanism_steps() -> Iterator[Step]:
    reads = (*SPECIES_TABLES, "species_factors", "species_oh_rates", "mechanism_species")
    yield Step(LUMPED_SPECIES, _LAYER, _lump, reads, (Code.ASSUMED_ENCODING,), (watching.folder(_FOLDER),))
    yield Step(MODEL_SPECIES, _LAYER, _model_species, (LUMPED_SPECIES.name,))


def _lump(build: Build) -> Result:
    pocps = dict(build.read("species_factors").select("species_id", "pocp").iter_rows())
    taken = {name.lower(): "EPA's mapping files" for name in build.read("mechanism_species")["mechanism"].unique()}
    rates = {row["species_id"]: row for row in build.read("species_oh_rates").to_dicts()}
    lumps: list[Row] = []
    model_species: list[Row] = []
    flags: list[Flag] = []
    with build.connect(SPECIES_TABLES) as connection:
        catalogue = Catalogue(connection)
        alike = stereoisomers(catalogue, {species_id: row["smiles"] for species_id, row in rates.items()})
        for path in build.project.files(_FOLDER):
            label = build.project.label(path)
            if path.suffix.lower() not in (".yaml", ".yml"):
                raise InputError(label, "it would not be read. Save a mechanism as a .yaml file.")
            declared, line_of = load_with_lines(Mechanism, path, label, build.settings.options_for(path).encoding)
            if (other := taken.setdefault(declared.mechanism.lower(), label)) != label:
                remedy = "Choose another name, or to replace a built-in mechanism give your file the name of its file."
                raise InputError(label, f"{declared.mechanism} is also in {other}. {remedy}")
            lumper = Lumper(declared, label, line_of, catalogue, pocps, rates, alike)
            lumps += lumper.lumps()
            model_species += lumper.model_species.values()
            flags += encoding_flags(build, label)
    extras = {MODEL_SPECIES.name: pl.DataFrame(model_species, MODEL_SPECIES.dtypes)}
    return Result(pl.DataFrame(lumps, LUMPED_SPECIES.dtypes), flags, extras)


def _model_species(build: Build) -> Result:
    return Result(build.staged(LUMPED_SPECIES.name).read_extra(MODEL_SPECIES.name))
