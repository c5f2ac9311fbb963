"""The queue."""

import math

from flask import Blueprint, render_template, request

from vocflow.reference.conditions import match_key
from vocflow.review.pages.visit import chosen, desk
from vocflow.review.queue import WAITING, Standing

pages = Blueprint("queue", __name__)
_ON_A_PAGE, _NEXT = 40, 10
_LISTS = {"waiting": WAITING, "accepted": (Standing.ACCEPTED,), "passed over": (Standing.PASSED_OVER,)}


@pages.get("/")
def show() -> str:
    edition, (dataset, country, year) = desk().edition, chosen()
    if dataset is None and len(edition.all_series) > 1:
        return render_template("inventories.html", inventories=edition.overview, release=edition.release)
    queue = desk().queue(dataset, country, year)
    lists = {name: [one for one in queue.entries if one.standing in kinds] for name, kinds in _LISTS.items()}
    shown = name if (name := request.args.get("list", "")) in lists else "waiting"
    words = [match_key(word) or "" for word in request.args.get("find", "").split()]
    # A source is looked for in every list, since whoever looks may not know which it is in.
    found = [
        one
        for one in (queue.entries if words else lists[shown])
        if all(word in (match_key(f"{one.source.sector} {one.name}") or "") for word in words)
    ]
    last_page = max(1, math.ceil(len(found) / _ON_A_PAGE))
    page = min(max(request.args.get("page", 1, type=int), 1), last_page)
    return render_template(
        "queue.html",
        queue=queue,
        lists=lists,
        shown=None if words else shown,
        entries=found[(page - 1) * _ON_A_PAGE : page * _ON_A_PAGE],
        page=page,
        last_page=last_page,
        upcoming=lists["waiting"][:_NEXT],
        just_accepted=next((one for one in lists["accepted"] if one.id == request.args.get("accepted")), None),
        years=next(row["years"] for row in edition.all_series if (row["dataset"], row["country"]) == queue.series[:2]),
        has_others=len(edition.all_series) > 1,
        desk=desk(),
    )
