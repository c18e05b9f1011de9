"""What runs inside a drawing worker. `workers` starts the process and talks to it."""

import os
import pickle
from collections.abc import Sequence
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO

from shaftcheck._collector import collect_rarely
from shaftcheck.report import warm_up


def serve(warm_ups: Sequence[str]) -> None:
    """Run these functions of `warm_up`, and then answer the caller until its pipe closes.

    Each answer is whether the function succeeded, and its value or its error. The first answer
    only says that the worker is ready.
    """
    # Libraries may print, and on Windows one that loads would wait for a read of standard input.
    calls, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    functions: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_listen, args=(calls, functions), daemon=True).start()
    collect_rarely()
    for name in warm_ups:
        with suppress(Exception):  # the real task will say why
            getattr(warm_up, name)()
    send(answers, (True, None))
    while True:
        try:
            answer = True, pickle.loads(functions.get())()
        except Exception as error:
            answer = False, f"{type(error).__name__}: {error}".splitlines()[0]
        send(answers, answer)


def send(pipe: IO[bytes], message: object) -> None:
    """Write one pickled message to a pipe, in either direction."""
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _listen(calls: IO[bytes], functions: "SimpleQueue[bytes]") -> None:
    """Pass on the caller's functions, and end the worker at once when the caller has gone."""
    try:
        while True:
            functions.put(pickle.load(calls))
    finally:
        os._exit(0)
