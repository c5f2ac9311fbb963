"""The size of a plain install, in a fresh environment: python benchmarks/install.py. It needs a POSIX system."""

import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
_LISTED = 15


def plain_install(scratch: Path) -> Path:
    """A new environment after `pip install .` at the pinned versions, with the bytecode that pip compiles."""
    environment = scratch / "plain"
    subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    pip = (environment / "bin" / "python", "-I", "-m", "pip")
    subprocess.run([*pip, "install", "--quiet", "--constraint", CHECKOUT / "constraints.txt", CHECKOUT], check=True)
    return environment


def size_mib(path: Path) -> float:
    """The space that it takes on the disk, as `du -m` counts it."""
    return sum(one.lstat().st_blocks for one in (path, *path.rglob("*"))) * 512 / 2**20


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        environment = plain_install(Path(scratch))
        parts = {path.name: size_mib(path) for path in environment.glob("lib/*/site-packages/*")}
        for name in sorted(parts, key=lambda name: -parts[name])[:_LISTED]:
            print(f"{parts[name]:6.0f} MiB  {name}")
        print(f"{size_mib(environment):6.0f} MiB  in all")
        print(f"{sum(map(size_mib, environment.rglob('__pycache__'))):6.0f} MiB  of that is bytecode")


if __name__ == "__main__":
    main()
