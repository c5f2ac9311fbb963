"""What the commands of `vocflow review` read and print."""

import sys
from collections.abc import Mapping, Sequence
from typing import TypeVar

from vocflow.cli.output import OutputFormat, write_rows
from vocflow.cli.tables import printable
from vocflow.decisions.folder import UNDONE, Filed, all_decisions, in_force
from vocflow.decisions.spec import Choice, Finding
from vocflow.decisions.states import finding_of
from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.reference.conditions import match_key
from vocflow.review.candidates import suggestions
from vocflow.review.choices import typed_choice
from vocflow.review.desk import Desk as Desk
from vocflow.review.effects import effect_of
from vocflow.review.queue import Entry, Queue

Found = TypeVar("Found")
_ROWS_SHOWN, _OTHERS_SHOWN = 20, 8
_NEXT = "The next build takes it in: `vocflow build --draft`."


def show_queue(queue: Queue, every: bool, limit: int | None, output_format: OutputFormat) -> None:
    entries, is_table = queue.entries if every else queue.waiting, output_format is OutputFormat.TABLE
    mass, ozone = (100 * queue.reviewed(name) for name in ("emission_t", "ethylene_eq_t"))
    progress = f"{queue.series}: {mass:.1f} % of the mass and {ozone:.1f} % of the ozone potential are reviewed."
    print(printable(f"{progress} Sources waiting: {len(queue.waiting)}."), file=sys.stdout if is_table else sys.stderr)
    names = [
        "id",
        "sector",
        "source",
        "activity",
        "emission_t",
        "ethylene_eq_t",
        "evidence",
        "stake_pct",
        "state",
        "why",
    ]
    rows = (
        [
            *(one.id, one.source.sector, one.source.source or one.sector_name, one.source.activity),
            *(one.emission_t, one.ethylene_eq_t, one.evidence, 100 * one.stake, str(one.standing), one.why),
        ]
        for one in entries[: limit or (_ROWS_SHOWN if is_table else None)]
    )
    write_rows(names, rows, output_format, digits=4)


def choice_of(profiles: Sequence[str], years: str, assignment: str) -> Choice | None:
    """From words such as `speciate:0003=60`."""
    if years and not profiles:
        raise InputError("--years", "it is for new profiles. Give --profile too, or leave it out to accept all years.")
    weights = [(name, weight) for name, _, weight in (one.partition("=") for one in profiles)]
    if len(weights) > 1 and not all(weight for _, weight in weights):
        raise InputError("--profile", "each profile of a mix needs its share. Write them as in speciate:0003=60.")
    return typed_choice([(name, weight or "100") for name, weight in weights], years, assignment)


def show_suggestions(desk: Desk, queue: Queue, words: str, output_format: OutputFormat) -> None:
    found = suggestions(desk.edition, queue.series, find_source(queue, words))
    rows = ([*row.values(), found[row["profile_id"]]] for row in desk.edition.library.about(list(found)))
    write_rows(["profile_id", "name", "origin", "year", "quality", "leading_compounds", "why"], rows, output_format)


def show_effect(desk: Desk, queue: Queue, words: str, choice: Choice, output_format: OutputFormat) -> None:
    source = find_source(queue, words).source
    preview = desk.preview(queue.series, source, choice)
    if output_format is not OutputFormat.TABLE:
        write_rows(preview.changes.columns, preview.changes.iter_rows(), output_format)
    elif effect := effect_of(preview, desk.edition, queue.series, source):
        print(printable(f"{source}, in {effect.year}"))
        names = ["species", "before_emission_t", "after_emission_t", "change_emission_t", "national_t"]
        write_rows(names, ([row[name] for name in names] for row in effect.species[:_ROWS_SHOWN]), output_format, 5)
        print("\nThe national totals, and their changes")
        names = ["year", "ethylene_eq_t", "change_ethylene_eq_t", "carbon_t", "change_carbon_t"]
        write_rows(names, ([row[name] for name in names] for row in effect.years), output_format, 7)
        if effect.others:
            print(printable(f"\nThese change with it: {'; '.join(effect.others)}"))
    else:
        print("That is what the source already has, so nothing would change.")


def show_flags(desk: Desk, every: bool, output_format: OutputFormat) -> None:
    names = ["id", "state", "severity", "code", "subject", "message"]
    write_rows(
        names, ([flag[name] for name in names] for flag in desk.flags() if every or flag["bears"]), output_format
    )


def show_log(project: Project, output_format: OutputFormat) -> None:
    found = [(one, one is files[-1]) for files in all_decisions(project).values() for one in files]
    rows = (
        [
            *(f"{one.decision.at:%Y-%m-%d %H:%M:%S}", one.decision.by, one.decision.subject.id),
            *(
                str(one.decision.subject),
                is_in_force,
                "; ".join(map(str, one.decision.rules)),
                one.decision.reason,
                one.label,
            ),
        ]
        for one, is_in_force in sorted(found, key=lambda pair: (pair[0].decision.at, pair[0].label))
    )
    write_rows(["at_utc", "by", "id", "subject", "is_in_force", "rules", "reason", "file"], rows, output_format)


def report_decision(filed: Filed) -> None:
    print(printable(f"Accepted {filed.decision.subject}, in {filed.label}."), _NEXT, sep="\n")


def undo(project: Project, words: str) -> None:
    subjects = [one.decision.subject for one in in_force(project).values()]
    subject = _the_one(words, {one.id: ([str(one)], one) for one in subjects}, "decision", "vocflow review log")
    filed = Desk(project).undo(subject)
    print(
        printable(f"Undid the decision of {filed.decision.by} on {subject}. Its file is in {UNDONE}."), _NEXT, sep="\n"
    )


def find_source(queue: Queue, words: str) -> Entry:
    named = {
        one.id: ([f"{one.source.sector} {one.name}", one.name, one.source.source or one.source.sector], one)
        for one in queue.entries
    }
    return _the_one(words, named, "source", "vocflow review queue --all")


def find_flag(desk: Desk, words: str) -> Finding:
    named = {flag["id"]: ([str(finding_of(flag))], finding_of(flag)) for flag in desk.flags()}
    return _the_one(words, named, "flag", "vocflow review flags")


def _the_one(words: str, named: Mapping[str, tuple[list[str], Found]], kind: str, listing: str) -> Found:
    """`named` has each thing's names by its id. One that has the words as a name wins over those that contain them."""
    exact = [key for key, (names, _) in named.items() if match_key(words) in (key, *map(match_key, names))]
    wanted = [match_key(word) or "" for word in words.split()]
    found = exact or [
        key for key, (names, _) in named.items() if all(one in (match_key(names[0]) or "") for one in wanted)
    ]
    if not found:
        raise InputError(words, f"no {kind} has that id or those words. `{listing}` lists them.")
    if len(found) > 1:
        listed = "".join(f"\n  {key}  {printable(named[key][0][0])}" for key in found[:_OTHERS_SHOWN])
        raise InputError(words, f"{len(found)} {kind}s fit it. Give the id of one:{listed}")
    return named[found[0]][1]
