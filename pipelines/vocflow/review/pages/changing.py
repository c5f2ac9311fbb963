"""Candidates side by side, the preview of a choice among them, and accepting it.

The address holds the whole choice, so that what is accepted is what was previewed, and two tabs cannot mix.
"""

from contextlib import suppress
from typing import Any

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from vocflow.analysis.profile_library import Composition
from vocflow.decisions.spec import NO_PROFILE
from vocflow.errors import InputError
from vocflow.review.candidates import present_mix, shown_year, suggestions
from vocflow.review.choices import typed_choice
from vocflow.review.effects import effect_of
from vocflow.review.pages.visit import chosen, desk, done, entry_in, link, typed
from vocflow.review.queue import Entry, Queue

pages = Blueprint("changing", __name__)
_FIRST_COMPARED, _MOST_COMPARED, _FOUND_SHOWN, _SPECIES_SHOWN = 3, 12, 15, 14
_SHARE = "share:"


@pages.route("/source/<source_id>/change", methods=["GET", "POST"])
def show(source_id: str) -> ResponseReturnValue:
    queue = desk().queue(*chosen())
    entry, asked = entry_in(queue, source_id), request.args
    shares = {name.removeprefix(_SHARE): text for name, text in asked.items() if name.startswith(_SHARE)}
    shares = {asked["only"]: "100"} if "only" in asked else shares
    choice = effect = refusal = None
    try:
        if choice := typed_choice(list(shares.items()), asked.get("years", ""), asked.get("assignment", "proxy")):
            preview = desk().preview(queue.series, entry.source, choice)
            effect = effect_of(preview, desk().edition, queue.series, entry.source)
        elif "preview" in asked or request.method == "POST":
            raise InputError("the mix", "no profile has a share. Give one 100, or share 100 among several.")
    except InputError as error:
        choice, refusal = None, error
    if choice and request.method == "POST":
        try:
            desk().accept_source(queue.series, entry.source, choice, typed("by"), typed("reason"), typed("seen"))
            return done(link("queue.show", accepted=source_id))
        except InputError as error:
            refusal = error
    page = render_template(
        "change.html",
        queue=queue,
        entry=entry,
        shares=shares,
        choice=choice,
        rules=desk().rules_with(entry.source, choice),
        effect=effect,
        refusal=refusal,
        seen=desk().version(entry.source),
        **_candidates(queue, entry, [name for name, text in shares.items() if text.strip()]),
    )
    return page, 409 if refusal else 200


def _candidates(queue: Queue, entry: Entry, in_the_mix: list[str]) -> dict[str, Any]:
    edition, asked = desk().edition, request.args
    library, mix = edition.library, present_mix(edition, queue.series, entry)
    suggested = suggestions(edition, queue.series, entry)
    found = library.search(asked["find"].split()[:_MOST_COMPARED]) if asked.get("find", "").strip() else []
    ticked = asked.getlist("with") if "sent" in asked else list(suggested)[:_FIRST_COMPARED]
    compared: dict[str, Composition] = {}
    for name in list(dict.fromkeys([*ticked, *in_the_mix]))[:_MOST_COMPARED]:
        # If the mix has such a one, the preview says what is wrong with it.
        with suppress(InputError):
            compared[name] = library.composition(name)
    present = library.blend({None if name == NO_PROFILE else name: share / 100 for name, share in mix.items()})
    columns = [present, *compared.values()]
    species = {name: max(one.shares.get(name, 0) for one in columns) for one in columns for name in one.shares}
    whys = dict.fromkeys(compared, "") | dict.fromkeys(mix, "It is in use now.") | suggested
    return {
        "year": shown_year(edition, queue.series, entry),
        "mix": mix,
        "present": present,
        "compared": compared,
        "species": sorted(species, key=lambda name: (-species[name], name))[:_SPECIES_SHOWN],
        "found": library.about(found[:_FOUND_SHOWN]),
        "found_count": len(found),
        "listed": library.about([name for name in whys if name not in found[:_FOUND_SHOWN]]),
        "whys": whys,
    }
