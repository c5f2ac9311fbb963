"""`vocflow releases sign` and `vocflow releases verify`."""

import sys
from collections.abc import Iterator

from vocflow.cli.output import warn
from vocflow.cli.tables import printable
from vocflow.decisions.signatures import ONLY_A_RECORD, Signature, discrepancies, sign, signatures
from vocflow.errors import InputError
from vocflow.exports.report.current import renew_report
from vocflow.files.hashing import file_hash
from vocflow.project import Project
from vocflow.review.releasing import cautions
from vocflow.warehouse.releases import Release, Releases

_SHOWN = 6


def sign_release(project: Project, name: str | None, signer: str, statement: str | None) -> None:
    releases = Releases(project)
    release = _chosen(releases, name, releases.draft() or releases.latest())
    signature, path = sign(project, release, signer, statement)
    warn(cautions(project, release))
    if release == releases.last_published():
        warn(renew_report(project))
    print(*map(printable, _account(signature)), f"The record is {path}.", ONLY_A_RECORD, sep="\n")
    if release == releases.draft():
        print("`vocflow releases publish` makes it the warehouse.")


def verify_release(project: Project, name: str | None) -> bool:
    releases = Releases(project)
    release = _chosen(releases, name, releases.latest() or releases.draft())
    found = signatures(project, release)
    if not found:
        raise InputError(release.id, "nobody has signed it. `vocflow releases sign --by NAME` does.")
    faults = list(dict.fromkeys(fault for one in found for fault in discrepancies(project, release, one)))
    print(*(printable(line) for one in found for line in _account(one)), sep="\n")
    sys.stderr.writelines(f"Error: {printable(fault)}\n" for fault in faults)
    if not faults:
        print(f"The release is as it was signed. {printable(_inputs_today(project, release))}", ONLY_A_RECORD, sep="\n")
    return not faults


def _chosen(releases: Releases, name: str | None, default: Release | None) -> Release:
    if release := releases.find(name) if name else default:
        return release
    raise InputError("releases", "there is none yet. Run `vocflow build --draft`.")


def _account(signature: Signature) -> Iterator[str]:
    yield f"{signature.by} signed release {signature.release} on {signature.at:%Y-%m-%d at %H:%M} UTC."
    yield from [f"  {signature.statement}"] if signature.statement else []
    for one in signature.reviewed[:_SHOWN]:
        series = " ".join(filter(None, (one.dataset, one.country, str(one.year))))
        shares = f"{one.mass_pct:.1f} % of the mass and {one.ozone_potential_pct:.1f} % of the ozone potential"
        yield f"  {series}: {shares} were reviewed."
    if len(signature.reviewed) > _SHOWN:
        yield f"  The record has the shares of {len(signature.reviewed) - _SHOWN} more."


def _inputs_today(project: Project, release: Release) -> str:
    """That an input has changed since is no fault of the release, but it could not be built again from here."""
    paths = {label: project.find(label) for label in release.inputs}
    others = [label for label, path in paths.items() if not path or file_hash(path) != release.inputs[label]]
    listed = ", ".join(others[:_SHOWN]) + " and more" * (len(others) > _SHOWN)
    same = f"The project still has {len(paths) - len(others)} of its {len(paths)} inputs as they were."
    return f"{same} These have changed or are elsewhere: {listed}." if others else same
