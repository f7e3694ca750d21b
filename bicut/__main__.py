"""`python -m bicut`, for when the `bicut` command is not on PATH."""

import sys

from bicut.cli import main

if __name__ == "__main__":
    sys.exit(main())
