import subprocess

import pytest

from tests.support import Sandbox
from tools.mutants.__main__ import main
from tools.mutants.faults import Fault, edited
from tools.mutants.python_faults import python_edits
from tools.mutants.scratch import HUNG, Scratch
from tools.mutants.sql_faults import sql_edits


def faulty(find, text):
    return {edited(text.encode(), [edit]).decode() for edit in find(text.encode())}


@pytest.mark.parametrize(
    ("code", "faults"),
    [
        ("µ = sum(a) * 0.5", {"µ = max(a) * 0.5", "µ = (sum(a) / 0.5)", "µ = sum(a) * 1.0"}),
        ("a or not b", {"(a and (not b))", "(a)", "(not b)", "a or b"}),
        ("a.unique(maintain_order=True) or []", {"a or []", "(a.unique(maintain_order=True) and [])", "([])"}),
        ("a.filter(b).first()", {"a.first()", "a.filter(b).last()"}),
        ("a.join(b, how='left')", {"a.join(b, how='inner')"}),
        ("def f(a: int, b: int): f(a, b)", {"def f(a: int, b: int): f(b, a)"}),
        ('run(f"select min(a) from {b}")', {'run(f"select max(a) from {b}")'}),
        ('def f(a: int | str):\n "select 1"\n raise ValueError(a + 1)', set()),
        ('warn(f"it is short by {a - b} t")', set()),
    ],
)
def test_faults_in_python_change_figures_and_leave_types_and_messages_alone(code, faults):
    assert faulty(python_edits, code) == faults


@pytest.mark.parametrize(
    ("query", "faults"),
    [
        ("-- 1 + 1 µg\nselect *, '2', count(*) from a", set()),
        ("select sum(a * b)", {"select avg(a * b)", "select sum(a / b)"}),
        ("from a left join b using (c)", {"from a  join b using (c)"}),
        ("from a where b and c", {"from a where b or c", "from a where true and c", "from a where b and true"}),
        ("select coalesce(a, f(b, c))", {"select coalesce(f(b, c), a)"}),
        ("select a_t, b_t as c_t", {"select b_t, b_t as c_t", "select a_t, a_t as c_t"}),
    ],
)
def test_faults_in_sql_leave_comments_and_text_alone(query, faults):
    assert faulty(sql_edits, query) == faults


@pytest.fixture
def small(tmp_path):
    """A project in which one fault is caught at once, one only by a test that no coverage points to, and one never."""
    project = Sandbox(tmp_path / "small")
    project.write("pipelines/sums.py", "TONNE = 1000\n\ndef net(a, b):\n    return a - b\n\nUNUSED = True\n")
    project.write("pipelines/broken.py", "BOTH = dict() | dict()\n")
    project.write("tests/a/test_net.py", "import broken, sums\ndef test_net(): assert sums.net(5, 3) == 2\n")
    project.write("tests/b/test_tonne.py", "import sums\ndef test_tonne(): assert sums.TONNE == 1000\n")
    project.write(".gitignore", ".mutants\n__pycache__\n.hypothesis\n")
    subprocess.run(["git", "init", "--quiet"], cwd=project.root, check=True)
    return project


@pytest.mark.slow
def test_a_draw_lists_the_survivors_and_can_try_them_again(small, capsys):
    source = (small.root / "pipelines/sums.py").read_bytes()
    arguments = ["--checkout", str(small.root), "--paths", "pipelines", "--jobs", "2"]
    main(arguments)
    assert capsys.readouterr().out.splitlines() == [
        *("pipelines/sums.py:6", "  - UNUSED = True", "  + UNUSED = False"),
        "The tests caught 2 of 3 faults (67 %).",
        "Not counted, because the code did not import, parse or bind: 1.",
    ]
    assert (small.root / "pipelines/sums.py").read_bytes() == source

    small.write("tests/b/test_more.py", "import sums\ndef test_more(): assert sums.UNUSED\n")
    main([*arguments, "--survivors"])
    assert capsys.readouterr().out == "The tests caught 1 of 1 faults (100 %).\n"


@pytest.mark.slow
def test_no_draw_is_made_while_a_test_fails(small):
    small.write("tests/b/test_more.py", "def test_more(): assert 1 == 2\n")
    with pytest.raises(SystemExit, match=r"Mend tests/b/test_more\.py::test_more first"):
        main(["--checkout", str(small.root), "--paths", "pipelines"])


@pytest.mark.slow
def test_a_fault_that_hangs_a_test_is_stopped(small, tmp_path):
    source = small.write("pipelines/sums.py", "def net(a, b):\n    while False: pass\n").read_bytes()
    faults = [Fault.made_by(edit, "pipelines/sums.py", source) for edit in python_edits(source)]
    test = "tests/a/test_net.py::test_net"
    run = Scratch(small.root, tmp_path / "scratch").test(faults, [test], lambda name: 0 if name else 60)
    assert (run.failed, run.message) == (test, HUNG)
