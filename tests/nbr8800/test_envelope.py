"""Which of many demands each check is made for."""

import math

import pytest
from msgspec.structs import replace

from nbr8800 import BadValue, Demand, Member, Steel, rectangular_tube

TUBE, STEEL = rectangular_tube(d=200, b=100, t=6), Steel(345, 450)


def test_of_equal_demands_every_check_names_the_first():
    forces = {"NcSd": 1e5, "NtSd": 2e5, "MxSd": 1e7, "MySd": 5e6, "VySd": 5e4, "VxSd": 3e4}
    half = {name: force / 2 for name, force in forces.items()}
    demands = [
        Demand("lower", TSd=1e7, **half),
        Demand("first", TSd=2e7, **forces),
        Demand("second", TSd=-2e7, **forces),
    ]
    checks = Member(TUBE, STEEL, 3000).check(demands).checks
    named = [check.combination for check in checks if check.kind == "strength"]
    assert named == ["first"] * 10


def test_a_resistance_that_is_no_number_is_refused():
    member = Member(replace(TUBE, A=math.nan), STEEL, 3000)
    with pytest.raises(BadValue, match="NtRd must be a finite number"):
        member.check([Demand(NtSd=1e5, VySd=1e3)])
