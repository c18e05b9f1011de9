"""The last few answers of a solver, kept under the inputs that decide them."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

Answer = TypeVar("Answer")


class Memo(Generic[Answer]):
    """Up to `size` answers, of which the one that was used longest ago goes first.

    Unlike `lru_cache`, it files an answer under some of a solver's arguments, and not all.
    """

    def __init__(self, size: int) -> None:
        self._size, self._lock = size, Lock()
        self._answers: OrderedDict[Hashable, Answer] = OrderedDict()

    def recall(self, inputs: Hashable | None, solve: Callable[[], Answer]) -> Answer:
        """The answer kept under these inputs, or else that of `solve`. None keeps nothing."""
        if inputs is None:
            return solve()
        with self._lock:
            answer = self._answers.pop(inputs, None)
        if answer is None:
            answer = solve()
        with self._lock:
            self._answers[inputs] = answer
            if len(self._answers) > self._size:
                self._answers.popitem(last=False)
        return answer
