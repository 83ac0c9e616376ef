"""`python -m vonage_verify_mock`."""

import sys

from ._cli import main

sys.exit(main())
