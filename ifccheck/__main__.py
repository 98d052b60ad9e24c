"""`python -m ifccheck`."""

from ifccheck.cli import run_and_exit

if __name__ == "__main__":
    run_and_exit()
