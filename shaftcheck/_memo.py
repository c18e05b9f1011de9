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
        self._answers: OrderedDict[int, tuple[Hashable, Answer]] = OrderedDict()
        """The inputs and their answer, under the inputs' hash, which is slow to find."""

    def recall(
        self,
        inputs: Hashable | None,
        solve: Callable[[], Answer],
        reusable: Callable[[Answer], bool] = lambda answer: True,
    ) -> Answer:
        """The `reusable` answer under these inputs, or else that of `solve`. None keeps nothing."""
        if inputs is None:
            return solve()
        key = hash(inputs)
        with self._lock:
            kept = self._answers.pop(key, None)
        answer = kept[1] if kept and kept[0] == inputs and reusable(kept[1]) else solve()
        with self._lock:
            self._answers[key] = inputs, answer
            if len(self._answers) > self._size:
                self._answers.popitem(last=False)
        return answer
