"""`vocflow inspect --draft` and `--add`."""

import shutil
from pathlib import Path

from vocflow.cli.tables import printable
from vocflow.errors import InputError
from vocflow.files.declarations import load_declaration
from vocflow.files.writing import make_folder, replacing, write_durably
from vocflow.inventories.drafting.proposing import proposed_layout
from vocflow.inventories.layout import FOLDER, InventoryLayout
from vocflow.project import Project
from vocflow.reference.files import ReferenceReader
from vocflow.reference.sectors import SectorTables, read_sectors
from vocflow.settings import load_settings


def drafted(project: Project, file: Path) -> str:
    if not file.is_file():
        raise InputError(file, "there is no such file. Check the path.")
    settings = load_settings(project)
    tables = SectorTables(read_sectors(ReferenceReader(project, settings)))
    return proposed_layout(file, settings.options_for(file), tables)


def add(project: Project, file: Path) -> bool:
    """Saves the layout, and copies the file among the project's inventories. Returns whether no question is open."""
    text = drafted(project, file)
    layout, copy = project.root / FOLDER / f"{file.stem}.yaml", project.root / "raw/inventories" / file.name
    if layout.exists():
        raise InputError(project.label(layout), "it exists already. Edit it, or remove it to draft another.")
    if copy.exists() and copy.read_bytes() != file.read_bytes():
        raise InputError(project.label(copy), "another file has that name. Remove it, or rename the new one.")
    for folder in (layout.parent, copy.parent):
        make_folder(folder)
    if not copy.exists():
        with replacing(copy) as unfinished:
            shutil.copyfile(file, unfinished)
        print(f"Added {project.label(copy)}")
    write_durably(layout, text)
    print(f"Drafted {project.label(layout)}\n")
    questions = load_declaration(InventoryLayout, layout, project.label(layout)).questions
    if questions:
        print('Settle these in the layout, and then remove its key "questions":')
        print(*(f"  {printable(one)}" for one in questions), sep="\n")
    return not questions
