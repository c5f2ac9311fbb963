"""The fetched borders of Natural Earth, as each country's rings of longitude and latitude."""

import json
from collections import defaultdict
from pathlib import Path

from vocflow.countries import country_code
from vocflow.errors import InputError
from vocflow.project import BORDERS

Point = tuple[float, float]
Ring = list[Point]

# Inventories go by ISO 3166, which counts these with other countries than Natural Earth does.
_NOT_IN_ISO = {"CYN": "CY", "SOL": "SO", "KOS": "XK"}
# Parts that Natural Earth draws with one country and ISO 3166 does not: their own code, and a box (west, south, east,
# north) that holds them. They are French Guiana, Svalbard and Crimea.
_PARTS = {"FR": ("GF", (-56, 1, -50, 7)), "NO": ("SJ", (5, 74, 36, 82)), "RU": ("UA", (32, 44, 37, 47))}
_ANTARCTICA = "AQ"


def read_borders(path: Path) -> dict[str, list[Ring]]:
    """By ISO 3166's two letters. A ring inside another is a hole, and the file cuts rings at the antimeridian."""
    found: dict[str, list[Ring]] = defaultdict(list)
    try:
        for feature in json.loads(path.read_bytes())["features"]:
            about, shape = feature["properties"], feature["geometry"]
            # ISO_A2 is -99 for France and Norway, among others.
            code = country_code(about["ISO_A2"]) or _NOT_IN_ISO.get(about["ADM0_A3"]) or country_code(about["ADM0_A3"])
            for polygon in shape["coordinates"] if shape["type"] == "MultiPolygon" else [shape["coordinates"]]:
                rings = [[(float(lon), float(lat)) for lon, lat in ring] for ring in polygon]
                found[_owner(code or about["ADM0_A3"], rings[0])] += rings
    except (ValueError, KeyError, TypeError, IndexError):
        raise InputError(BORDERS, "this file is damaged. Remove it, and run `vocflow fetch borders`.") from None
    return {code: rings for code, rings in found.items() if code != _ANTARCTICA}


def _owner(code: str, outline: Ring) -> str:
    if code not in _PARTS:
        return code
    own, (west, south, east, north) = _PARTS[code]
    return own if all(west <= lon <= east and south <= lat <= north for lon, lat in outline) else code
