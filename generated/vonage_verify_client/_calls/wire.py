# Generated from the generator's runtime/_calls/wire.py. Do not edit.
"""The words in which generated code describes fields and operations: every kind, and the tables."""

from .._values.containers import *  # noqa: F403
from .._values.kinds import *  # noqa: F403
from .._values.models import *  # noqa: F403
from .._values.text import *  # noqa: F403
from .operation import *  # noqa: F403
