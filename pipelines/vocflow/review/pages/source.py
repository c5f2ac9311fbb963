"""A source's page, where its present rule is accepted and a decision is undone."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from vocflow.errors import InputError
from vocflow.exports.report.bars import stacked_bars
from vocflow.review.candidates import shown_year
from vocflow.review.dossier import dossier_of, traces
from vocflow.review.pages.visit import chosen, desk, done, entry_in, link, typed

pages = Blueprint("source", __name__)


@pages.route("/source/<source_id>", methods=["GET", "POST"])
def show(source_id: str) -> ResponseReturnValue:
    queue, refusal = desk().queue(*chosen()), None
    entry = entry_in(queue, source_id)
    if request.method == "POST":
        try:
            if "undo" in request.form:
                desk().undo(entry.source, typed("seen"))
                return done(link("source.show", source_id=source_id, undone=1))
            desk().accept_source(queue.series, entry.source, None, typed("by"), typed("reason"), typed("seen"))
            return done(link("queue.show", accepted=source_id))
        except InputError as error:
            refusal = error
    series = queue.series._replace(year=shown_year(desk().edition, queue.series, entry))
    dossier = dossier_of(desk().edition, series, entry.source)
    page = render_template(
        "source.html",
        queue=queue,
        entry=entry,
        year=series.year,
        dossier=dossier,
        trend=stacked_bars(dossier.trend, in_tonnes=True),
        flags=[flag for flag in desk().flags() if dossier.is_subject_of(flag, entry.source)],
        seen=desk().version(entry.source),
        refusal=refusal,
    )
    return page, 409 if refusal else 200


@pages.get("/source/<source_id>/trace")
def trace(source_id: str) -> str:
    queue, species = desk().queue(*chosen()), request.args.get("species", "")
    entry = entry_in(queue, source_id)
    series = queue.series._replace(year=shown_year(desk().edition, queue.series, entry))
    chains = traces(desk().edition, series, entry.source, species)
    return render_template("trace.html", queue=queue, entry=entry, year=series.year, species=species, chains=chains)
