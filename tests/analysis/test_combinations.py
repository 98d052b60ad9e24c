"""Combinations from the config."""

import tomllib

import msgspec
import pytest

from ifccheck.analysis.combinations import combine, self_weight_case
from ifccheck.config import Config
from nbr8800.combinations import Case

G, Q, W1, W2 = Case("G", "dead"), Case("Q", "live"), Case("vento", "wind"), Case("W2", "wind")


def combined(toml, *cases):
    return combine([self_weight_case(), *cases], msgspec.convert(tomllib.loads(toml), Config))


def own(factors, name="U", self_weight=1.2, kind="ultimate"):
    return (
        f'[[loads.combination]]\nname = "{name}"\nkind = "{kind}"\n'
        f"self_weight = {self_weight}\nfactors = {{ {factors} }}\n"
    )


def test_own_combinations_replace_the_standard_ones_and_a_name_wins_over_a_kind():
    found = combined(own("permanente = 1.2, g = 1.1, live = 1.3"), G, Case("G2", "dead"), Q)
    assert found.ultimate.matrix.tolist() == [[1.2, 1.1, 1.2, 1.3]]
    assert found.ultimate.spelled == ("1.2·self-weight + 1.1·G + 1.2·G2 + 1.3·Q",)
    assert found.service.matrix[0].tolist() == [1, 1, 1, 1]


def test_situations_keep_the_standard_ones_beside_the_own():
    found = combined('[loads]\nsituations = ["normal"]\n' + own("G = 2", name="ULS1"), G, Q)
    assert found.ultimate.names[:2] == ("ULS1", "ULS2")
    assert found.ultimate.matrix[:2].tolist() == [[1.2, 2, 0], [1.25, 1.5, 1.5]]
    assert not found.reasons


@pytest.mark.parametrize("key", ["wind", "vento"])
def test_a_factor_for_wind_takes_each_wind_case_in_turn(key):
    found = combined(own(f"G = 1, {key} = 1.4"), G, W1, W2)
    assert found.ultimate.names == ("U (vento)", "U (W2)")
    assert found.ultimate.matrix[:, 2:].tolist() == [[1.4, 0], [0, 1.4]]


@pytest.mark.parametrize("kind", ["ultimate", "service"])
def test_a_case_that_no_combination_mentions_is_a_reason(kind):
    (reason,) = combined(own("G = 1.4", kind=kind), G, Q).reasons
    assert "Load case Q" in reason.message
    assert not combined(own("G = 1.4, Q = 0", kind=kind), G, Q).reasons


def test_cases_that_the_config_knows_nothing_of_take_the_standard_factors():
    found = combined(own("Fd = 1"), G)
    assert found.ultimate.matrix[0].tolist() == [1.25, 1.5]
    assert "standard's combinations" in found.warnings[0]


def test_an_exceptional_action_calls_for_its_own_combinations():
    ultimate = combined("", G, Case("Impact", "exceptional")).ultimate
    rows = dict(zip(map(tuple, ultimate.matrix.tolist()), ultimate.exceptional, strict=True))
    assert (rows[1.25, 1.5, 0], rows[1.1, 1.3, 1]) == (False, True)


def test_construction_on_request_and_without_self_weight():
    found = combined('[loads]\nsituations = ["construction"]\nself_weight = false', G, Q)
    assert found.ultimate.matrix[0].tolist() == [0, 1.4, 1.3]
    assert "Self-weight is left out" in found.assumptions[-1]


@pytest.mark.parametrize(
    ("toml", "words"),
    [
        ('[[loads.combination]]\nname = "U"\nfactors = { G = 1 }', "self_weight"),
        (own("G = 140"), "between"),
        (own("G = 0"), "other than 0"),
        (own("G = 1, g = 2"), "two factors"),
        (own("G = 1") + own("Q = 1", name="u"), "same name"),
        ("[loads.deflection]\nflor = 350", "not a use"),
        ("[loads.deflection]\nfloor = 0.003", "L/n"),
    ],
)
def test_a_faulty_config_is_refused(toml, words):
    with pytest.raises(msgspec.ValidationError, match=words):
        combined(toml)
