"""The command as the make targets run it: on this checkout, unless `--root` names another."""

import sys

from .command import main
from .project import Project

if __name__ == "__main__":
    sys.exit(main([f"--root={Project().root}", *sys.argv[1:]]))
