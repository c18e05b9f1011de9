"""The script that runs gmsh in a process of its own, for `gmsh_process`.

It reads a list of calls a line, as JSON, and answers with (whether all succeeded, their results or
the first error). It imports the standard library and gmsh alone, so that it starts quickly.
"""

import json
import os
import pickle
import sys
from importlib.util import module_from_spec, spec_from_file_location
from operator import attrgetter
from threading import Thread
from time import sleep
from typing import Any


def serve(gmsh_file: str, parent: int) -> None:
    """Answer calls until the input ends."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what gmsh's libraries print must not get among the answers
    if os.name == "posix":
        Thread(target=_end_with, args=(parent,), daemon=True).start()
    spec = spec_from_file_location("gmsh", gmsh_file)
    assert spec is not None
    assert spec.loader is not None
    gmsh = module_from_spec(spec)
    spec.loader.exec_module(gmsh)
    for line in sys.stdin.buffer:
        try:
            answer: tuple[bool, object] = True, [_called(gmsh, *call) for call in json.loads(line)]
        except Exception as error:
            answer = False, str(error)
        pickle.dump(answer, answers)
        answers.flush()


def _called(gmsh: Any, name: str, arguments: list[Any], keywords: dict[str, Any]) -> Any:
    """The result of the gmsh function with this dotted name."""
    return attrgetter(name)(gmsh)(*_tuples(arguments), **keywords)


def _tuples(value: Any) -> Any:
    """The value with its lists as tuples, which gmsh needs for each (dimension, tag)."""
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


def _end_with(parent: int) -> None:
    """End this process once its parent has gone, even in the middle of a long mesh."""
    while os.getppid() == parent:
        sleep(1.0)
    os._exit(0)


if __name__ == "__main__":
    serve(sys.argv[1], os.getppid())
    os._exit(0)
