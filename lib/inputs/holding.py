"""A model's warnings as data, for a caller that words them itself or wants none."""

import contextlib
import inspect
import re
import traceback
import warnings
from collections.abc import Iterator
from contextvars import ContextVar

_SEEN = "__warningregistry__"  # where Python notes what a module has been warned of
# Each thread has its own. `warnings.catch_warnings` would catch another thread's warnings too.
_held: ContextVar[list[Warning] | None] = ContextVar("held", default=None)


@contextlib.contextmanager
def held_warnings() -> Iterator[list[Warning]]:
    """Within the block, a model puts its warnings in this list instead of issuing them."""
    found: list[Warning] = []
    token = _held.set(found)
    try:
        yield found
    finally:
        _held.reset(token)


def issue(warning: Warning) -> None:
    """Warn at the user's line, which is the first outside `lib`; unless warnings are held."""
    found = _held.get()
    if found is not None:
        found.append(warning)
        return
    frames = [frame for frame, _ in traceback.walk_stack(inspect.currentframe())]
    outside = (one for one in frames if not one.f_globals.get("__name__", "").startswith("lib."))
    user = next(outside, frames[0])
    # A cell's path holds its kernel's process number, so nbval would never see it twice.
    place = re.sub(r".*ipykernel_\d+.*", "<cell>", user.f_code.co_filename)
    module, seen = user.f_globals.get("__name__", ""), user.f_globals.setdefault(_SEEN, {})
    warnings.warn_explicit(warning, type(warning), place, user.f_lineno, module, seen)
