"""The colours of every output. They differ in lightness too, for colour-blind readers."""

from msgspec import Struct

from ifccheck.base.messages import N_


class Band(Struct, frozen=True):
    """One entry of the legend; `colour` is RRGGBB."""

    key: str
    label: str
    colour: str

    @property
    def rgb(self) -> tuple[int, int, int]:
        red, green, blue = bytes.fromhex(self.colour)
        return red, green, blue


LOW = Band("low", N_("passes, up to 50 %"), "2A5CC8")
MEDIUM = Band("medium", N_("passes, 50 to 80 %"), "52E0C4")
HIGH = Band("high", N_("passes, 80 to 100 %"), "F5D327")
FAIL = Band("fail", N_("fails"), "D7191C")
UNCHECKED = Band("unchecked", N_("unchecked"), "8C8C8C")
BANDS = (LOW, MEDIUM, HIGH, FAIL, UNCHECKED)
# Where the model differs from an analysis program's: its members, and that program's bars.
DIFFERING, PROGRAM_BAR = "9333EA", "F97316"


def band(status: str, utilization: float | None) -> Band:
    """The band of a member that is not skipped."""
    if status == "fail":
        return FAIL
    if status != "pass" or utilization is None:
        return UNCHECKED
    return LOW if utilization <= 0.5 else MEDIUM if utilization <= 0.8 else HIGH
