import math
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from heatcalc.core.errors import CaseError
from heatcalc.core.expression import FUNCTIONS, parse_expression


def value(text, **names):
    return parse_expression(text)(names)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("= 1 + 2 * 3", 7),
        ("2^3^2", 512),
        ("-2^2", -4),
        ("2^-1 * 4", 2),
        ("8 / 4 / 2 - 1 - 1", -1),
        ("2**3", 8),
        ("3² × 2 − 1", 17),
        ("1.5e3 + .5", 1500.5),
        ("ln(exp(2)) + log(exp(1)) + log10(100)", 5),
        ("max(1, 2, 3) - min(4, 5)", -1),
        ("sin(pi / 2) + SQRT(9)", 4),
        ("round(2.5) + ceil(0.1) + floor(-0.1)", 3),
    ],
)
def test_arithmetic(text, expected):
    assert value(text) == approx(expected)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("open(1).read()", "'open', which is no function"),
        ("__import__('os')", "no function"),
        ("(1).real", "'.' where"),
        ("[1][0]", "'[' where"),
        ("1 if 2 else 3", "straight after a value"),
        ("2 mm", "take no unit"),
        ("1,5", "',' where"),
        ("max(1", "in quotes"),
        ("", "ends where"),
        ("sqr(4)", "Did you mean sqrt"),
        ("sqrt(1, 2)", "takes 1"),
        ("9^9^9^9", "overflows"),
        ("1e308 * 10", "overflows"),
        ("1 / 1e999", "overflows"),
        ("1 / (2 - 2)", "divides by zero"),
        ("(-8)^(1/3)", "no real value"),
        ("(" * 400 + "1" + ")" * 400, "nested more than"),
        ("-" * 900 + "1", "nested more than"),
        ("1+" * 600 + "1", "1000 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_refused_at_once(text, words):
    start = time.process_time()
    with pytest.raises(CaseError) as caught:
        value(text)
    assert words in str(caught.value)
    assert time.process_time() - start < 1


PIECES = [*FUNCTIONS, *"+-*/^(),.x 09e_'[", "**", "1e308", "pi", "a.b", "²", "٣", "\0"]


@given(st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=14).map("".join)))
def test_any_text_is_a_finite_number_or_a_clear_error(text):
    try:
        formula = parse_expression(text)
        assert math.isfinite(formula(dict.fromkeys(formula.names, 2.5)))
    except CaseError as error:
        assert "formula" in str(error)


SUMS = st.recursive(
    st.sampled_from(["1.5", "2.0", "x", "0.25"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from("+-*/^"), inner).map("".join),
        inner.map("({})".format),
        inner.map("-{}".format),
    ),
    max_leaves=8,
)


@given(SUMS)
def test_it_agrees_with_pythons_own_arithmetic(text):
    try:
        found = value(text, x=3.0)
    except CaseError:
        return
    assert found == eval(text.replace("^", "**"), {"x": 3.0})
