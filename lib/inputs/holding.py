"""A model's warnings as data, for a caller that words them itself or wants none."""

import contextlib
import inspect
import traceback
import warnings
from collections.abc import Iterator
from contextvars import ContextVar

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
    frames = traceback.walk_stack(inspect.currentframe())
    modules = [frame.f_globals.get("__name__", "") for frame, _ in frames]
    level = next((place for place, name in enumerate(modules, 1) if not name.startswith("lib.")), 1)
    warnings.warn(warning, stacklevel=level)
