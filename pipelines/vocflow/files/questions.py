"""A refusal that a setting answers. Each answer is printed as YAML that can be pasted as it stands."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from vocflow.errors import InputError

Setting = Mapping[str, Any]
"""Keys of a file's entry under `files:` in vocflow.yaml."""


class Question(InputError):
    """`answers` has the settings by the words that lead to each, such as "If it is a total", the likeliest first."""

    def __init__(
        self,
        file: object,
        problem: str,
        place: str | None = None,
        answers: Mapping[str, Setting] | None = None,
        stated: Setting | None = None,
    ) -> None:
        self.doubt, self.answers = problem, answers or {}
        lines = (f"{words}, {remedy(str(file), merged(stated or {}, one))}" for words, one in self.answers.items())
        super().__init__(file, "\n".join([problem, *lines]), place)

    def beside(self, stated: Setting) -> "Question":
        """With what the file's entry already says, so that an answer can take that entry's place."""
        return type(self)(self.file, self.doubt, self.place, self.answers, stated)


def remedy(label: str, setting: Setting) -> str:
    import yaml

    entry = {Path(label).name: dict(setting)}
    text = yaml.safe_dump(entry, default_flow_style=True, sort_keys=False, allow_unicode=True, width=10**9)
    return f"write in vocflow.yaml: files: {text.strip()}"


def merged(stated: Setting, answer: Setting) -> dict[str, Any]:
    """Mappings and lists of names are added to. Anything else is replaced."""
    both = dict(stated)
    for key, value in answer.items():
        if isinstance(value, dict):
            # Only one column can have a meaning.
            taken = set(value.values()) - {"ignore"} if key == "columns" else ()
            both[key] = {name: one for name, one in both.get(key, {}).items() if one not in taken} | value
        else:
            both[key] = [*both.get(key, ()), *value] if key in ("totals", "sources") else value
    return both
