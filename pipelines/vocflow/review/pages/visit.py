"""What every page takes from its request: the inventory that is chosen, and who is reviewing."""

from typing import Any
from urllib.parse import quote, unquote

from flask import abort, current_app, redirect, request, url_for
from werkzeug import Response

from vocflow.exports.report.places import place_of
from vocflow.review.desk import Desk
from vocflow.review.queue import Entry, Queue

_CARRIED = ("inventory", "year")
_COOKIE, _COOKIE_SECONDS = "vocflow_reviewer", 30 * 86400


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]
    return found


def chosen() -> tuple[str | None, str | None, int | None]:
    """The dataset, country and year. A dataset is named after a file, so it has no slash."""
    dataset, _, country = request.args.get("inventory", "").partition("/")
    year = request.args.get("year", "")
    return dataset or None, country or None, int(year) if year.isascii() and year.isdigit() and len(year) == 4 else None


def entry_in(queue: Queue, source_id: str) -> Entry:
    found = next((one for one in queue.entries if one.id == source_id), None)
    return found or abort(404, f"{queue.series.dataset} has no such source in this release. The queue lists them.")


def place_name(dataset: str, country: str) -> str:
    """What a code stands for depends on the dataset's other codes."""
    beside = [row["country"] for row in desk().edition.all_series if row["dataset"] == dataset and row["country"]]
    return place_of(country, beside).name


def link(endpoint: str, /, **values: Any) -> str:
    """An address that keeps the chosen inventory and year."""
    carried: dict[str, Any] = {name: request.args.get(name) or None for name in _CARRIED}
    return url_for(endpoint, **carried | values)


def reviewer() -> str:
    """The name in the form, or else that which was last given in this browser."""
    return request.form.get("by", unquote(request.cookies.get(_COOKIE, "")))


def typed(field: str) -> str:
    return request.form.get(field, "").replace("\r\n", "\n")


def done(address: str) -> Response:
    response = redirect(address, 303)
    if "by" in request.form:
        response.set_cookie(_COOKIE, quote(reviewer()), _COOKIE_SECONDS, httponly=True, samesite="Strict")
    return response
