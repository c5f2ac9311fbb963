"""The flags, where one is accepted and that is undone."""

import itertools

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from vocflow.decisions.states import finding_of
from vocflow.errors import InputError
from vocflow.review.pages.visit import desk, done, link, typed

pages = Blueprint("flags", __name__)
_OF_EACH_KIND = 25


@pages.get("/flags")
def show() -> str:
    every, code = "all" in request.args, request.args.get("code")
    flags = desk().flags()
    shown = [flag for flag in flags if (every or flag["bears"]) and code in (None, flag["code"])]
    shown.sort(key=lambda flag: (flag["severity"] != "warning", flag["code"], flag["state"] == "accepted"))
    kinds = {name: list(same) for name, same in itertools.groupby(shown, key=lambda flag: flag["code"])}
    errata = sum(not flag["bears"] for flag in flags)
    return render_template("flags.html", kinds=kinds, every=every, errata=errata, most=None if code else _OF_EACH_KIND)


@pages.route("/flags/<flag_id>", methods=["GET", "POST"])
def decide(flag_id: str) -> ResponseReturnValue:
    flag, refusal = next((one for one in desk().flags() if one["id"] == flag_id), None), None
    if flag is None:
        abort(404, "This release has no such flag, or now words it otherwise. The list of flags has what it says.")
    if request.method == "POST":
        try:
            if "undo" in request.form:
                desk().undo(finding_of(flag), typed("seen"))
            else:
                desk().accept_flag(finding_of(flag), typed("by"), typed("reason"), typed("seen"))
            return done(link("flags.decide", flag_id=flag_id))
        except InputError as error:
            refusal = error
    page = render_template("flag.html", flag=flag, seen=desk().version(finding_of(flag)), refusal=refusal)
    return page, 409 if refusal else 200
