"""How a file was understood, in the same words for a build's summary and for `inspect`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from vocflow.cli.tables import printable

_MOST_SHOWN = 4


def understood(file: Mapping[str, Any], left_out: Sequence[str]) -> Iterator[str]:
    """`file` is a row of `inventory_files`, and `left_out` the messages of its `skipped_rows` flags."""
    pollutant = f'The pollutant is "{file["pollutant"]}"' if file["pollutant"] else "All rows are taken as NMVOC"
    lines = [f"Format: {file['file_format']}. Scheme: {file['schemes'] or 'none'}. Unit: {file['units']}. {pollutant}."]
    if file.get("layout"):
        lines.append(f"It is read by the layout {file['layout']}.")
    if file["columns_read"]:
        unread = f" Not needed: {file['columns_unread']}." if file["columns_unread"] else ""
        lines.append(f"Columns: {file['columns_read']}.{unread}")
    notes = [message for message in left_out if "is a note" in message]
    others = [message for message in left_out if message not in notes]
    lines += [message[0].upper() + message[1:] for message in others[:_MOST_SHOWN]]
    if more := len(notes) + len(others[_MOST_SHOWN:]):
        lines.append(f"{more} notes or other lines were left out.")
    return (printable(f"  {line}") for line in lines)
