"""Changes a Python signal handler without disturbing the process's own.

signal.signal also installs Python's C-level handler, over one that another library, such as Polars,
has put in front of it. So what was there is read first, and put back.
"""

import ctypes as c
import sys
from importlib import import_module
from typing import Any

# The functions of `signal` only add enums to these, at a cost above that of a small graph.
signal = import_module("_signal")
get_handler = signal.getsignal

if sys.platform == "win32":
    get = c.PYFUNCTYPE(c.c_void_p, c.c_int)(("PyOS_getsig", c.pythonapi))
    put = c.PYFUNCTYPE(c.c_void_p, c.c_int, c.c_void_p)(("PyOS_setsig", c.pythonapi))

    def set_handler(number: int, handler: Any) -> None:
        action = get(number)
        try:
            signal.signal(number, handler)
        finally:
            put(number, action)

else:
    sigaction = c.PyDLL(None).sigaction
    # Larger than any system's struct sigaction, whose layout does not matter here.
    Action = c.c_uint64 * 64

    def set_handler(number: int, handler: Any) -> None:
        action = Action()
        known = sigaction(number, None, action) == 0
        try:
            signal.signal(number, handler)
        finally:
            if known:
                sigaction(number, action, None)
