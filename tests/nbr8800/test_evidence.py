"""What is flagged as provisional, as the table in docs/reference/rules.md has it."""

import pytest

from nbr8800 import Bearing, Demand, Member, Steel, i_section
from nbr8800.deflection import deflection_limits


@pytest.mark.parametrize("edition", [2008, 2024])
def test_the_limit_under_masonry_is_confirmed(edition):
    (limit,) = deflection_limits("masonry", edition)
    assert (limit.ratio, limit.cap, limit.provisional) == (350, 15, False)


@pytest.mark.parametrize(
    ("edition", "distance", "provisional"),
    [(2024, 100, True), (2024, 900, False), (2008, 100, False)],
)
def test_halved_web_buckling_rests_on_one_source_in_2024(edition, distance, provisional):
    bearing = Bearing(length=100, distance=distance, action="opposed")
    section, steel = i_section(d=400, b=200, tw=8, tf=12), Steel(345, 450)
    member = Member(section=section, steel=steel, length=4000, edition=edition, load=bearing)
    checks = {check.id: check for check in member.check([Demand("C", FSd=1e4)]).checks}
    assert checks["web_buckling"].provisional == provisional
