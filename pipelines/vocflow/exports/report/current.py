"""Keeping warehouse/report.html that of the published release, with its signatures and its map."""

from vocflow.errors import InputError
from vocflow.files.hashing import digest, file_hash
from vocflow.project import BORDERS, SIGNATURES, Project
from vocflow.warehouse.releases import Releases


def renew_report(project: Project) -> list[str]:
    """Write it if it is missing or out of date. Returns the reason, if there can be none."""
    release = Releases(project).current()
    if not project.warehouse.exists() and Releases(project).draft():
        return []
    try:
        if release and project.report.is_file() and _is_current(project, release.id):
            return []
        # Imported here, so that a build with nothing to do stays quick.
        from vocflow.exports.report.page import write_report

        write_report(project, project.report)
    except (InputError, OSError) as error:
        project.report.unlink(missing_ok=True)
        return [f"No report was written: {error}"]
    return []


def stamp(project: Project, release_id: str, *, has_map: bool) -> str:
    """A hash of what a page was made from that can change while its release stays the same."""
    records = (path.read_bytes() for path in project.visible_files(project.root / SIGNATURES))
    signed = [record.decode(errors="replace") for record in records if release_id.encode() in record]
    borders = project.find(BORDERS)
    return digest(release_id, *signed, *[file_hash(borders) if borders else "no borders"] * has_map)


def _is_current(project: Project, release_id: str) -> bool:
    page = project.report.read_bytes()
    return any(stamp(project, release_id, has_map=one).encode() in page for one in (True, False))
