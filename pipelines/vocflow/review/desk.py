"""All that a reviewer can do. The pages and the commands both go through this."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from vocflow.analysis.evidence import has_column
from vocflow.analysis.series import Series, choose_series
from vocflow.decisions import folder
from vocflow.decisions.folder import Filed
from vocflow.decisions.histories import compounds_of, for_the_record, histories
from vocflow.decisions.rules import laid_over
from vocflow.decisions.signatures import last_signed
from vocflow.decisions.spec import Choice, Decision, Finding, History, Source
from vocflow.decisions.states import finding_of, flag_states
from vocflow.errors import InputError
from vocflow.files.declarations import typed_in
from vocflow.files.hashing import digest, file_hash
from vocflow.project import Project
from vocflow.review.edition import Edition
from vocflow.review.queue import Queue, make_queue
from vocflow.settings import load_settings
from vocflow.warehouse.catalogue import Row
from vocflow.warehouse.releases import Release, Releases

if TYPE_CHECKING:
    from vocflow.calculation.preview import Preview


class NothingToReviewError(InputError):
    """There is no release, or none that records reviews."""

    def __init__(self, project: Project, has_release: bool) -> None:
        problem = "its release is of an earlier vocflow" if has_release else "there is no release to review"
        super().__init__(project.root, f"{problem}. Run `vocflow build --draft` first.")
        self.has_release = has_release


class OutdatedError(InputError):
    """What the reviewer was looking at has changed meanwhile."""


class Desk:
    """It reviews the draft if one waits, and else the published release. Decisions are read afresh at each call."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._open: dict[str, Edition] = {}
        self._edition: Edition | None = None

    @property
    def edition(self) -> Edition:
        """It stays the same until `refresh`, so that a page is of one release even if a build ends meanwhile."""
        if self._edition is None:
            releases = Releases(self.project)
            release = releases.draft() or releases.latest()
            found = release and self._opened("now", release)
            if not (found and has_column(found.connection, "source_reviews", "state")):
                raise NothingToReviewError(self.project, has_release=release is not None)
            self._edition = found
        return self._edition

    def refresh(self) -> None:
        self._edition = None

    def queue(self, dataset: str | None = None, country: str | None = None, year: int | None = None) -> Queue:
        edition, signed = self.edition, last_signed(self.project)
        series = choose_series(edition.connection, dataset, country, year)
        baseline = None if signed is None else edition if signed == edition.release else self._opened("signed", signed)
        return make_queue(edition, series, folder.in_force(self.project), baseline, load_settings(self.project))

    def flags(self) -> list[Row]:
        """Those that bear on the results first. Each has its state and an id."""
        states = flag_states(self.edition.flags, folder.in_force(self.project))
        return [flag | {"id": finding_of(flag).id} for flag in states]

    def decision_on(self, subject: Source | Finding) -> Filed | None:
        return folder.in_force(self.project).get(subject.key)

    def version(self, subject: Source | Finding) -> str:
        """It changes with the release and with the decision on the subject. Pass it back as `seen`."""
        filed = self.decision_on(subject)
        return digest(self.edition.release.id, file_hash(filed.path) if filed else "")

    def rules_with(self, source: Source, choice: Choice | None) -> tuple[Choice, ...]:
        """The reviewers' rules for the source, were this choice accepted."""
        filed = self.decision_on(source)
        earlier = [
            one.model_copy(update={"reason": one.reason or filed.decision.reason})
            for one in (filed.decision.rules if filed else ())
            if filed
        ]
        return laid_over(earlier, choice) if choice else tuple(earlier)

    def preview(self, series: Series, source: Source, choice: Choice) -> "Preview":
        first, last = choice.span
        years = self.edition.inventory(series.dataset, series.country).histories[source.key].emission_t
        if not any(first <= year <= last for year in years):
            raise InputError(
                "years", f"the source has no mass in {choice.years}. It runs from {min(years)} to {max(years)}."
            )
        return self.edition.previewer.preview_review(source, self.rules_with(source, choice))

    def accept_source(
        self, series: Series, source: Source, choice: Choice | None, name: str, reason: str, seen: str | None = None
    ) -> Filed:
        """With no choice, the present rule is accepted."""
        with self._deciding(source, seen):
            rules = self.rules_with(source, choice)
            if choice:
                self.preview(series, source, choice)
            return self._record(
                source, name, reason, source=source, rules=rules, reviewed=self._seen(series, source, rules)
            )

    def accept_flag(self, flag: Finding, name: str, reason: str, seen: str | None = None) -> Filed:
        with self._deciding(flag, seen):
            return self._record(flag, name, reason, flag=flag)

    def undo(self, subject: Source | Finding, seen: str | None = None) -> Filed:
        """Returns the decision that was undone."""
        with self._deciding(subject, seen):
            filed = self.decision_on(subject)
            if filed is None:
                raise InputError(subject, "nothing has been decided about it, so there is nothing to undo.")
            folder.undo(self.project, filed)
            return filed

    def unbuilt_decisions(self) -> int:
        """How many files of decisions have been added, changed or taken away since the release was built."""
        built = self.edition.release.inputs.items()
        now = {f"{folder.FOLDER}/{path.name}": file_hash(path) for path in folder.decision_files(self.project)}
        return len({label for label, _ in now.items() ^ built if label.startswith(f"{folder.FOLDER}/")})

    def _opened(self, role: str, release: Release) -> Edition:
        if role not in self._open or self._open[role].release != release:
            if role in self._open:
                self._open.pop(role).connection.close()
            self._open[role] = Edition(self.project, release)
        return self._open[role]

    @contextmanager
    def _deciding(self, subject: Source | Finding, seen: str | None) -> Iterator[None]:
        with self.project.build_lock("decisions"):
            if seen is not None and seen != self.version(subject):
                raise OutdatedError(
                    subject,
                    "its decision or the release has changed since this page was opened, so nothing was saved. "
                    "Look at it as it now stands, and decide again.",
                )
            yield

    def _record(self, subject: Source | Finding, name: str, reason: str, /, **more: Any) -> Filed:
        at = folder.time_after(self.decision_on(subject))
        return folder.record(self.project, typed_in(Decision, by=name, at=at, reason=reason, **more))

    def _seen(self, series: Series, source: Source, rules: Sequence[Choice]) -> History:
        """The source as the next build will have it."""
        edition = self.edition
        history = edition.inventory(series.dataset, series.country).histories[source.key]
        if rules or source.key in edition.with_reviewed_rules:
            portions = edition.previewer.preview_review(source, rules).portions.filter(
                dataset=series.dataset, in_total=True
            )
            columns = "country", "sector", "source", "activity", "year", "profile_id", "weight_fraction", "emission_t"
            rows = ((country, source.scheme, *rest) for country, *rest in portions.select(columns).iter_rows())
            history = histories(rows, [source.key])[source.key]
        return for_the_record(history, compounds_of(edition.connection, [history]), edition.release.id)
