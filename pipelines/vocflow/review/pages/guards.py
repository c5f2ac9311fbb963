"""The pages write files, so only they themselves may send them a form."""

from flask import Flask, Response, abort, request

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; "
    "frame-ancestors 'none'; base-uri 'none'",
    # With no-referrer, a browser would hide the origin of these pages' own forms.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache",
}
_LARGEST_FORM_BYTES = 100_000


def guard(app: Flask) -> None:
    # Another name would be a site that has pointed its own domain at this machine.
    app.config |= {"TRUSTED_HOSTS": ["127.0.0.1", "localhost"], "MAX_CONTENT_LENGTH": _LARGEST_FORM_BYTES}
    app.before_request(_refuse_other_sites)
    app.after_request(_add_headers)


def _refuse_other_sites() -> None:
    """Browsers name the origin of every form that they post, and a page cannot forge that."""
    if request.method not in ("GET", "HEAD") and request.origin != f"http://{request.host}":
        abort(403, "This form did not come from these pages, so nothing was done. Programs can use the commands.")


def _add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
