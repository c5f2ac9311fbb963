"""Building a draft, reading what it changes, signing it and publishing it."""

import io
import tempfile
from pathlib import Path

from flask import Blueprint, current_app, render_template, request, send_file
from flask.typing import ResponseReturnValue

from vocflow.decisions.folder import in_force
from vocflow.decisions.signatures import ONLY_A_RECORD, sign, signatures
from vocflow.errors import InputError
from vocflow.exports.report.current import renew_report
from vocflow.review.building import DraftBuilder
from vocflow.review.pages.visit import chosen, desk, done, link, typed
from vocflow.review.releasing import cautions, recalculation
from vocflow.warehouse.releases import Releases

pages = Blueprint("release", __name__)


@pages.route("/release", methods=["GET", "POST"])
def show() -> ResponseReturnValue:
    project, refusal = desk().project, None
    releases = Releases(project)
    if request.method == "POST":
        try:
            _act(releases)
            return done(link("release.show"))
        except InputError as error:
            refusal = error
    edition = desk().edition
    page = render_template(
        "release.html",
        release=edition.release,
        is_draft=edition.release == releases.draft(),
        replaces=releases.latest(),
        before=releases.before(edition.release),
        cautions=cautions(project, edition.release),
        inventories=edition.overview,
        signatures=signatures(project, edition.release),
        flags=[flag for flag in desk().flags() if flag["bears"] and flag["severity"] == "warning"],
        only_a_record=ONLY_A_RECORD,
        progress=_builder().progress(),
        refusal=refusal,
    )
    return page, 409 if refusal else 200


@pages.route("/release/build", methods=["GET", "POST"])
def build() -> ResponseReturnValue:
    if request.method == "POST":
        _builder().start()
        return done(link("release.build"))
    progress = _builder().progress()
    return render_template("build.html", progress=progress) if progress else done(link("release.show"))


@pages.get("/release/changes")
def changes() -> str:
    releases, new = Releases(desk().project), desk().edition.release
    old = releases.before(new)
    if old is None:
        raise InputError(new.id, "it is the first release, so there is nothing to compare it with.")
    found = recalculation(releases.path(old), releases.path(new))
    decisions = {one.label: one.decision for one in in_force(desk().project).values()}
    files = new.changed_since(old)
    return render_template("changes.html", old=old, new=new, found=found, files=files, decisions=decisions)


@pages.get("/release/annex.docx")
def annex() -> ResponseReturnValue:
    from vocflow.exports.annex.document import write_annex

    release = desk().edition.release
    with tempfile.TemporaryDirectory() as scratch:
        write_annex(desk().project, path := Path(scratch, "annex.docx"), release.id, *chosen())
        return send_file(io.BytesIO(path.read_bytes()), as_attachment=True, download_name=f"annex-{release.id}.docx")


def _act(releases: Releases) -> None:
    """The form names its release, so that a draft which has taken its place meanwhile is not signed or published."""
    project, name = desk().project, typed("release")
    if name != desk().edition.release.id:
        raise InputError(name, "another release has taken its place since this page was opened. Look at that first.")
    if "publish" in request.form:
        releases.publish_draft(name)
    else:
        sign(project, releases.find(name), typed("by"), typed("statement").strip())
    renew_report(project)


def _builder() -> DraftBuilder:
    found: DraftBuilder = current_app.extensions["builder"]
    return found
