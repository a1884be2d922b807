"""Long calls, with their options, callbacks and Ctrl-C; and the handles that results keep."""

import ctypes as c
import signal
import threading
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from types import FrameType
from typing import Any

from . import _abi as abi
from . import _types as t
from ._display import ProgressLine
from ._keywords import check_names, fill
from ._native import Function
from ._signals import get_handler, set_handler
from .errors import CoterieError
from .options import RunOptions

SIGNALS = [int(number) for number in signal.valid_signals()]


class Call:
    """Checks the keywords of one call, and then runs functions with the `structs` that they fill.

    It raises whatever its callbacks or a signal handler raised meanwhile. Python runs signal
    handlers on entry to a callback, before any `try`, and there ctypes would swallow a
    KeyboardInterrupt and return an arbitrary value. So the handlers are wrapped for the length of
    the call, to put aside what they raise; the next callback then ends the call.
    """

    def __init__(self, options: Mapping[str, Any], *structs: type[c.Structure]) -> None:
        self.running = running(options)
        check_names(options, [*(name for it in structs for name in t.KEYWORDS[it]), *self.running])
        structs += (t.coterie_control,)
        self.filled = {struct: fill(struct, options) for struct in structs}
        self.raised: BaseException | None = None
        self.catching, self.line = False, ProgressLine()
        progress = options.get("progress")
        listener = self.line if progress is True else progress
        if not (listener is None or listener is False or callable(listener)):
            raise TypeError(f"progress: must be True, False or a function, not {progress!r}")

        def report(stage: bytes, done: int, total: int) -> None:
            if callable(listener):
                listener(stage.decode(), done, total)

        self.filled[t.coterie_control].progress = self.callback(t.coterie_progress_callback, report)

    def callback(self, kind: Any, body: Callable[..., None]) -> Any:
        def guarded(_user_data: object, *arguments: object) -> bool:
            try:
                self.catching = True
                if self.raised is None:
                    body(*arguments)
                self.catching = False
            except BaseException as error:
                self.catching = False
                self.raised = error
            return self.raised is not None

        return kind(guarded)

    def on_signal(self, handler: Any, number: int, frame: FrameType | None) -> None:
        try:
            handler(number, frame)
        except BaseException as error:
            self.raised = error
            if self.catching:
                # The user's callback is running, and may be waiting for something.
                self.catching = False
                raise

    def __call__(self, function: Function, *inputs: object) -> Any:
        """`inputs` leave out the structs. One that was not filled has its defaults."""
        given, wrapped, kinds = iter(inputs), [], function.targets
        every = [self.filled.get(kind) if kind in t.KEYWORDS else next(given) for kind in kinds]
        try:
            if threading.current_thread() is threading.main_thread():
                for number in SIGNALS:
                    if callable(handler := get_handler(number)):
                        wrapper = partial(self.on_signal, handler)
                        wrapped.append((number, handler, wrapper))
                        set_handler(number, wrapper)
            outputs = function(*every)
        except CoterieError:
            if self.raised is None:
                raise
        finally:
            for number, handler, wrapper in wrapped:
                if get_handler(number) is wrapper:
                    set_handler(number, handler)
            self.line.show("")
        if self.raised is not None:
            raise self.raised
        return outputs


def run(function: Function, *inputs: object, **options: Any) -> Any:
    """A `Call` of one function, whose own structs the keywords fill."""
    structs = [it for it in function.targets if it in t.KEYWORDS and it is not t.coterie_control]
    return Call(options, *structs)(function, *inputs)


def running(options: Mapping[str, Any]) -> RunOptions:
    return {"threads": options.get("threads"), "progress": options.get("progress")}


def stop_threads() -> None:
    """Ends the library's idle threads, for a program that counts them. Later calls start more."""
    abi.coterie_stop_threads()


class Kept:
    """The handles behind a result. A pickle takes the result's data and leaves these behind."""

    def __init__(self, *items: Any) -> None:
        self.items = items

    def __reduce__(self) -> tuple[Any, ...]:
        return Kept, ()

    def __deepcopy__(self, memo: object) -> "Kept":
        return self

    def need(self, action: str) -> tuple[Any, ...]:
        if not self.items:
            raise CoterieError(f"cannot {action} a result that was pickled; do so before pickling")
        return self.items


class Part(cached_property[Any]):
    """An attribute that is fetched from the library when it is first used, or pickled."""


def part(fetch: Callable[[Any], object]) -> Any:
    return Part(fetch)
