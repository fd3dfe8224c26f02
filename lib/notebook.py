"""Names that earlier notebooks import. They are those of `convection_notebooks`."""

from convection_notebooks import *  # noqa: F403
from convection_notebooks import __all__ as __all__
