"""The application: its pages, its guards and how it shows an error."""

import jinja2
from flask import Flask, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, SecurityError

from vocflow.analysis.evidence import MEANINGS
from vocflow.errors import InputError
from vocflow.exports.report.bars import bars_as_svg
from vocflow.flags import Code, year_ranges
from vocflow.review.building import DraftBuilder
from vocflow.review.desk import Desk, NothingToReviewError
from vocflow.review.pages import changing, figures, flags, queue, release, source
from vocflow.review.pages.guards import guard
from vocflow.review.pages.visit import link, place_name, reviewer


def create_app(desk: Desk) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.extensions |= {"desk": desk, "builder": DraftBuilder(desk.project)}
    # The pages add to the report's style sheet.
    loaders = jinja2.PackageLoader(__package__), jinja2.PackageLoader("vocflow.exports.report", ".")
    app.jinja_options = {"loader": jinja2.ChoiceLoader(loaders), "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.undefined = jinja2.StrictUndefined
    app.jinja_env.filters |= {"t": figures.tonnes, "pct": figures.percent, "bars": bars_as_svg, "years": year_ranges}
    checks = {str(code): code.description for code in Code}
    app.jinja_env.globals |= {"link": link, "place_name": place_name, "reviewer": reviewer}
    app.jinja_env.globals |= {"meanings": MEANINGS, "checks": checks}
    guard(app)
    app.before_request(desk.refresh)
    for module in (queue, source, changing, flags, release):
        app.register_blueprint(module.pages)
    app.register_error_handler(InputError, _show_input_error)
    app.register_error_handler(OSError, _show_file_error)
    app.register_error_handler(HTTPException, _show_refusal)
    return app


def _show_input_error(error: InputError) -> ResponseReturnValue:
    if isinstance(error, NothingToReviewError):
        return render_template("start.html", has_release=error.has_release)
    return render_template("error.html", title="This cannot be shown", message=str(error)), 400


def _show_file_error(error: OSError) -> ResponseReturnValue:
    message = f"{error.filename}: {error.strerror}. Check its permissions and free space, go back, and try again."
    return render_template("error.html", title="A file cannot be used", message=message), 500


def _show_refusal(error: HTTPException) -> ResponseReturnValue:
    if isinstance(error, SecurityError):
        return "These pages answer only at 127.0.0.1 and localhost.", 400, {"Content-Type": "text/plain"}
    is_missing = error.code == 404 and request.url_rule is None
    message = "There is no such page." if is_missing else error.description
    return render_template("error.html", title=error.name, message=message), error.code or 400
