"""Keeping warehouse/report.html that of the published release."""

from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.warehouse.releases import Releases


def renew_report(project: Project) -> list[str]:
    """Write it if it is missing or of another release. Returns the reason, if there can be none."""
    release = Releases(project).current()
    if not project.warehouse.exists() and Releases(project).draft():
        return []
    try:
        if release and project.report.is_file() and f"· release {release.id}<".encode() in project.report.read_bytes():
            return []
        # Imported here, so that a build with nothing to do stays quick.
        from vocflow.exports.report.page import write_report

        write_report(project, project.report)
    except (InputError, OSError) as error:
        project.report.unlink(missing_ok=True)
        return [f"No report was written: {error}"]
    return []
