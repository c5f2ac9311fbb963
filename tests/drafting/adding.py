"""`vocflow extract FILE --add` in this process, with the profiles that a build would then make."""

import contextlib
import io
from dataclasses import dataclass
from pathlib import Path

from vocflow.cli.extract import Request, run
from vocflow.cli.output import OutputFormat
from vocflow.drafting import proof
from vocflow.project import Project


@dataclass
class Added:
    output: str
    spec: Path
    proof: proof.Proof

    @property
    def doubts(self):
        return self.output.partition("In doubt")[2]

    @property
    def profiles(self):
        """By name, each species' per cent of the NMVOC. A quarantined profile has none."""
        return {
            profile["name"]: {
                row["species"]: 100 * row["mass_fraction"]
                for row in self.proof.rows("profile_species", profile_id=profile["profile_id"])
                if row["mass_fraction"]
            }
            for profile in self.proof.rows("profiles", report=self.spec.stem)
        }


def add(folder, path, *tables, pages=None, check=False, as_profile=False):
    proofs, prove = [], proof.prove
    proof.prove = lambda *arguments: proofs.append(prove(*arguments)) or proofs[-1]
    request = Request(Path(path), pages, list(tables), OutputFormat.TABLE, False, not check, None, check, as_profile)
    try:
        with contextlib.redirect_stdout(io.StringIO()) as output:
            run(Project.at(folder), request)
    finally:
        proof.prove = prove
    report = proofs[0].printed_shares["report"].first() or "*"
    return Added(output.getvalue(), next((folder / "assets" / "sources").glob(f"{report}.yaml")), proofs[0])
