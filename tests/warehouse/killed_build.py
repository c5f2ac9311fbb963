"""A build that is killed just before its Nth change to a file, in `part`: staging or publishing."""

import os
import signal
import sys

from vocflow.engine.running import stage
from vocflow.engine.step import Build
from vocflow.steps.plan import plan_steps
from vocflow.steps.publish import publish_build


def build_until(project, part, count):
    def count_down(event, arguments):
        nonlocal count
        is_change = event in ("os.rename", "os.remove", "shutil.copyfile") or (
            event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        )
        path = str(arguments[0]) if is_change else ""
        if path.startswith(str(project.output_folder)) and ("staging" in path) == (part == "staging"):
            count -= 1
            if count == 0:
                os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(count_down)
    with project.build_lock():
        build = Build(project, plan_steps(project))
        stage(build)
        publish_build(build)
