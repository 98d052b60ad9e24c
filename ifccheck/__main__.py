"""`python -m ifccheck`."""

import sys

from ifccheck.cli import main

if __name__ == "__main__":
    sys.exit(main())
