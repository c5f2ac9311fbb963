"""Following a page of the docs as its reader would."""

import re
import shlex

from tests.support import CHECKOUT


def follow(name, sandbox):
    """Commands are run, output is compared, and a block under a file's name is added to that file."""
    page, output = (CHECKOUT / "docs" / name).read_text(encoding="utf-8"), ""
    for file, language, block in re.findall(r"(?:`(\S+\.\w+)`:\n\n)?```(\w+)\n(.*?)```", page, re.DOTALL):
        if language == "sh":
            output = "".join(_run(command, sandbox) for command in block.replace("\\\n", "").splitlines())
        elif language == "text":
            assert [line for line in block.splitlines() if line.removesuffix(" …") not in output] == [], output
        else:
            with (sandbox.root / file).open("a", encoding="utf-8") as written:
                written.write(block)


def _run(command, sandbox):
    program, *words = shlex.split(command, comments=True)
    assert program == "vocflow"
    result = sandbox.run_here(*words)
    assert result.returncode == 0, result.stderr
    return result.stdout
