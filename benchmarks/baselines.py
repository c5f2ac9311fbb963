"""What vocflow is measured against, each run as a process of its own: python baselines.py NAME ARGUMENT..."""

import gc
import sys
from pathlib import Path
from typing import Any


def pandas_speciation(warehouse: str, out: str) -> None:
    """The rows and columns of pocp_weighted_inventory, from the same prepared tables, with text held as categories."""
    import pandas as pd

    sources, shares, factors = (
        pd.read_parquet(Path(warehouse) / f"{name}.parquet") for name in ("sources", "shares", "factors")
    )
    for frame in (sources, shares, factors):
        for column in frame.select_dtypes(["object", "string"]):
            frame[column] = frame[column].astype("category")
    # The factors are joined to the small table first, as a careful script would.
    shares = shares.merge(factors, on="species_id", how="left")
    shares["species_id"] = shares["species_id"].astype("category")
    profiles = pd.CategoricalDtype(shares["profile_id"].cat.categories)
    sources["profile_id"] = sources["profile_id"].cat.set_categories(profiles.categories)
    rows = sources.merge(shares, on="profile_id", how="left")
    rows["emission_t"] *= rows.pop("weight_fraction") * rows.pop("mass_fraction")
    rows["ethylene_eq_t"] = rows["emission_t"] * rows["pocp"] / 100
    rows.to_parquet(out, index=False)


def vocflow_steps(project: str, inventory: str, speciate: str) -> None:
    """Reading, matching, speciating, weighting, checking and publishing, without Dagster's bookkeeping."""
    from vocflow.engine.running import stage
    from vocflow.engine.step import Build
    from vocflow.project import Project
    from vocflow.steps.plan import plan_steps
    from vocflow.steps.publish import publish_build

    folder = Project.at(Path(project))
    build = Build(folder, plan_steps(folder), [Path(inventory)], speciate=Path(speciate))
    stage(build)
    publish_build(build)


def vocflow_preview(project: str) -> None:
    """Prints the seconds that a preview of one rule takes, once the release is loaded."""
    import time

    from vocflow import Previewer

    previewer = Previewer(project)
    start = time.perf_counter()
    preview = previewer.preview({"source": "Domestic combustion", "activity": "Wood", "profile_id": "speciate:1185"})
    print(time.perf_counter() - start)
    if preview.changes.is_empty():
        sys.exit("The rule changed nothing.")


def empty_job(project: str) -> None:
    """As many assets and checks as the example's build, doing nothing, on the same kind of instance."""
    import json

    import dagster as dg

    from vocflow.orchestration.instance import open_instance
    from vocflow.project import Project

    def empty(name: str, inputs: list[str], checks: list[str]) -> dg.AssetsDefinition:
        @dg.asset(name=name, deps=inputs, check_specs=[dg.AssetCheckSpec(check, asset=name) for check in checks])
        def asset() -> dg.MaterializeResult:
            return dg.MaterializeResult(check_results=[dg.AssetCheckResult(passed=True, check_name=c) for c in checks])

        return asset

    graph = json.loads((Path(project) / "graph.json").read_text(encoding="utf-8"))
    with open_instance(Project.at(Path(project))) as instance:
        quiet = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
        dg.materialize([empty(*asset) for asset in graph], instance=instance, run_config=quiet)


def pandas_gspro(speciate: str, mechanism: str, out: str) -> None:
    import pandas as pd

    folder = Path(speciate)
    columns = ["PROFILE_CODE", "SPECIES_ID", "WEIGHT_PERCENT"]
    weights = pd.read_csv(folder / "species.csv", usecols=columns, dtype={"PROFILE_CODE": str})
    weights["share"] = weights["WEIGHT_PERCENT"] / weights.groupby("PROFILE_CODE")["WEIGHT_PERCENT"].transform("sum")
    mapping = pd.read_csv(next(folder.glob("mechanism_forImport*.csv"))).query("Mechanism == @mechanism")
    mapping = mapping.merge(pd.read_csv(folder / "mechanism_mw.csv"), on=["Mechanism", "Species"])
    mass = mapping["Moles"] * mapping["SPEC_MW"]
    mapping["split"] = mass / mass.groupby(mapping["SPECIES_ID"]).transform("sum")
    rows = weights.merge(mapping, on="SPECIES_ID")
    rows["share"] *= rows["split"]
    lumped = rows.groupby(["PROFILE_CODE", "Species", "SPEC_MW"], as_index=False)["share"].sum()
    nmog = weights["share"].where(weights["SPECIES_ID"] != 529, 0).groupby(weights["PROFILE_CODE"]).sum()
    lines = pd.concat([lumped[lumped["share"] > 0], nmog.reset_index().assign(Species="NMOG", SPEC_MW=1.0)])
    with Path(out).open("w", encoding="ascii") as file:
        for code, species, divisor, share in lines.sort_values(["PROFILE_CODE", "Species"]).itertuples(index=False):
            file.write(f"{code:<20} {'TOG':<20} {species:<10} {share:.6E}  {divisor:.6E}  {share:.6E}\n")


def speciate_with_emiproc(grid: Path | str, table: Path | str) -> Any:
    """An emiproc inventory of the grid's species, in kg a year.

    emiproc would download borders to use the table's column of countries. So the grid's own countries are its
    categories while it speciates, each with the table's row for it.
    """
    import geopandas as gpd
    import numpy as np
    import pandas as pd
    from emiproc.grids import RegularGrid
    from emiproc.inventories import Inventory
    from emiproc.inventories.utils import group_categories
    from emiproc.speciation import read_speciation_table, speciate

    from vocflow.countries import three_letters
    from vocflow.exports.emep_areas import country_of

    names = ["area", "year", "sector", "pollutant", "lon", "lat", "unit", "emission"]
    rows = pd.read_csv(grid, sep=";", comment="#", names=names, keep_default_na=False)
    sector = rows["sector"][0].split()[-1]
    ratios = read_speciation_table(table)
    ratios = ratios[ratios["category"] == sector]
    # Countries that have the same split share a category, which spares emiproc most of its memory.
    first = {tuple(one.values): str(one["country"].item()) for one in reversed(list(ratios))}
    category = {str(one["country"].item()): first[tuple(one.values)] for one in ratios}
    rows["category"] = [category.get(three_letters(country_of(area)) or "", category["-99"]) for area in rows["area"]]
    ratios = ratios.assign_coords(category=("speciation", ratios["country"].values)).drop_vars("country")

    west, south = rows["lon"].min(), rows["lat"].min()
    x, y = (np.rint((rows[name] - low) * 10).astype(int) for name, low in (("lon", west), ("lat", south)))
    cells = RegularGrid(west - 0.05, south - 0.05, nx=int(x.max()) + 1, ny=int(y.max()) + 1, dx=0.1, dy=0.1)
    rows["cell"] = x * cells.ny + y
    columns = {
        (name, "NMVOC"): np.bincount(own["cell"], own["emission"] * 1000, cells.nx * cells.ny)
        for name, own in rows.groupby("category")
    }
    inventory = Inventory.from_gdf(gpd.GeoDataFrame(columns, geometry=cells.gdf.geometry))
    inventory.grid = cells
    return group_categories(speciate(inventory, "NMVOC", ratios), {sector: [name for name, _ in columns]})


def emiproc_netcdf(grid: str, table: str, out: str) -> None:
    from emiproc.exports.rasters import export_raster_netcdf
    from emiproc.utilities import Units

    export_raster_netcdf(speciate_with_emiproc(grid, table), out, unit=Units.KG_PER_M2_PER_S, add_totals=False)


if __name__ == "__main__":
    # As vocflow's own command line does, so that no side gains by it.
    gc.set_threshold(200_000)
    globals()[sys.argv[1]](*sys.argv[2:])
    gc.freeze()
