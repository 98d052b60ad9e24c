"""What ties a member to the rows of a table."""

from msgspec import Struct

from ifccheck.loads.tables.linked.stations import Line
from ifccheck.loads.tables.linked.wording import analyse_again
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.ledger import UNUSED
from ifccheck.model.programs import ProgramBar
from ifccheck.model.reason import Reason


class Tie(Struct, frozen=True):
    """A bar's rows, of which the member has those from `first` to `last` (mm), or all.

    The bar's `line` is None if its length is not known. The member's axes are turned from the
    bar's by `turn` (radians), where that matters. That is a guess unless the bar is `oriented`.
    """

    listing: Listing
    line: Line | None = None
    first: float | None = None
    last: float | None = None
    turn: float = 0.0
    oriented: bool = True


class Laid(Struct, frozen=True):
    """A tie whose bar starts at `origin` (mm) along the member, and runs `onward` (1) or back (-1).

    Its moments have the member's sign if the webs point the same way, which is `side` 1.
    """

    tie: Tie
    origin: float
    onward: float
    side: float


class Course(Struct, frozen=True):
    """The bars that cover a member under one fit, in order. The rest is as in `Moments`."""

    bars: tuple[Laid, ...]
    held: bool
    propped: bool
    foot: int | None


class Tied(Struct):
    """All that one member takes from the table, and what is to be said of how it does.

    `unloaded` is as in `Inputs`.
    """

    ties: dict[Tie, None] = {}
    courses: list[Course] = []
    bars: dict[ProgramBar, None] = {}
    reasons: list[Reason] = []
    assumptions: list[str] = []
    warnings: list[str] = []
    unloaded: Reason | None = None

    @property
    def listings(self) -> list[Listing]:
        return list(dict.fromkeys(tie.listing for tie in self.ties))

    def refuse(self, message: str) -> None:
        self.reasons.append(Reason("analysis", message))

    def withhold(self, difference: str) -> None:
        """It is checked as it was analysed, which can fail it but not pass it."""
        self.reasons.append(Reason(UNUSED, f"{difference} {analyse_again()}"))

    def say(self, difference: str, fatal: bool) -> None:
        """Tell it of a difference. A `fatal` one leaves its forces unknown."""
        if fatal:
            self.refuse(f"{difference} {analyse_again()}")
        else:
            self.warnings.append(difference)
