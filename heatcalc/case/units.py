"""Reads a unit as engineers write it. The expected dimension settles what it means."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import islice, product
from typing import Any, NamedTuple

from heatcalc.case.unit_table import AMBIGUOUS, ONE, TEMPERATURE_SCALES, UNITS, Unit
from heatcalc.core import dimensions
from heatcalc.core.constants import ATMOSPHERE
from heatcalc.core.dimensions import (
    ANY,
    ANY_DIFFERENCE,
    CONDUCTIVITY,
    FREQUENCY,
    PRESSURE,
    TEMPERATURE,
    Dimension,
    difference_of,
)
from heatcalc.core.errors import CaseError
from heatcalc.core.wording import quoted

MAX_UNIT_LENGTH = 60
_MAX_READINGS = 256

_SYMBOLS = str.maketrans("µμº˚·⋅•∙×″”′’\u212a", "uu°°*****\"\"''K")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_TOKEN = re.compile(
    r"""(?P<word>[A-Za-z_%‰"']+|1(?![\d.])|\))(?:\^\((?P<a>[-+]?\d)\)|\^?(?P<b>[-+]?\d))?(?![\d^])
    |(?P<mark>[(/])|[*.\- ]""",
    re.VERBOSE,
)
_THOUSANDS_OF = re.compile(r"(?:k|kilo)(ft|foot|feet|in|inch)", re.IGNORECASE)
_GAUGE_OR_ABSOLUTE = re.compile(r"(.+?)[ _-]?\(?(g|gauge|a|abs|absolute)\)?", re.IGNORECASE)

Term = tuple[str, int]
Lookup = Callable[[str], list[Unit]]


class Conversion(NamedTuple):
    """SI = value × factor + offset."""

    factor: float
    offset: float = 0.0


class _Reading(NamedTuple):
    unit: Unit
    cuts: int  # how often a word had to be taken for several


@lru_cache(maxsize=1024)
def conversion(unit: str, dimension: Dimension) -> Conversion:
    """How to turn a value in `unit` into SI. Raises CaseError unless it is of `dimension`."""
    if len(unit) > MAX_UNIT_LENGTH:
        raise _wrong_unit(unit, dimension)
    if dimension in (ANY, ANY_DIFFERENCE):
        own = dimension_of(unit)
        return conversion(unit, own if dimension == ANY else difference_of(own))
    text = _tidy(unit)
    if dimension == TEMPERATURE:
        if scale := TEMPERATURE_SCALES.get(text.casefold()):
            return Conversion(*scale)
        raise CaseError(f"{quoted(unit)} is not a unit of temperature. Use degC, K or degF.")
    for pattern, reason in AMBIGUOUS.items():
        if re.search(pattern, text, re.IGNORECASE):
            raise CaseError(f"{quoted(unit)} {reason}")
    if dimension == FREQUENCY:  # a turn is a count here, not an angle
        text = re.sub(r"(?i)^(?:r|revs?|revolutions?|cycles?)(?=/)", "1", text)
    spellings = [(text, 0.0)]
    if dimension == PRESSURE and (marked := _GAUGE_OR_ABSOLUTE.fullmatch(text)):
        spellings.append((marked[1], ATMOSPHERE if marked[2][0] in "gG" else 0.0))
    if dimension == CONDUCTIVITY:  # heat per gradient, as in Btu/hr-ft2-F/in
        spellings.append((re.sub(r"(?<=[-*./ ])([A-Za-z]+/[A-Za-z]+)$", r"(\1)", text), 0.0))
    for lookup in (_as_written, _in_any_case, _from_pint):
        for spelling, offset in spellings:
            factors = _factors(spelling, lookup, _powers(dimension))
            if not factors:
                continue
            if not math.isclose(min(factors), max(factors)):
                raise CaseError(
                    f"{quoted(unit)} has more than one meaning. Mind the letter case, as in "
                    "mPa and MPa or mW and MW, and put * between units."
                )
            return Conversion(factors[0], offset)
    raise _wrong_unit(unit, dimension)


@lru_cache(maxsize=256)
def dimension_of(unit: str) -> Dimension:
    """For a unit that no key says the meaning of. The plainest reading wins."""
    text = _tidy(unit[: MAX_UNIT_LENGTH + 1])
    if text.casefold() in TEMPERATURE_SCALES:
        return TEMPERATURE
    declared = [each for each in vars(dimensions).values() if isinstance(each, Dimension)]
    for lookup in (_as_written, _in_any_case, _from_pint) if len(unit) <= MAX_UNIT_LENGTH else ():
        marked = _GAUGE_OR_ABSOLUTE.fullmatch(text)
        if marked and len(marked[1]) > 1 and _factors(marked[1], lookup, _powers(PRESSURE)):
            return PRESSURE
        with suppress(ArithmeticError):
            readings = sorted(_readings(text, lookup), key=lambda reading: reading.cuts)
            # Words that run together are trusted only where they make a usual unit.
            whole = [reading.unit.powers for reading in readings if not reading.cuts]
            for powers in whole[:1] or [reading.unit.powers for reading in readings]:
                if not any(powers):
                    return dimensions.FRACTION if text == "%" else dimensions.NUMBER
                for each in declared:
                    if each != TEMPERATURE and _powers(each) == powers:
                        return each
            if whole and max(map(abs, whole[0])) <= 9:
                bases = zip(("m", "kg", "s", "K", "mol", "rad"), whole[0], strict=True)
                si = "*".join(
                    f"{base}^{power}".removesuffix("^1") for base, power in bases if power
                )
                return Dimension("quantity", si, si, si)
    raise CaseError(
        f"{quoted(unit)} is not a known unit. Put * between its parts. For money and the like, "
        "give a plain number."
    )


def _tidy(unit: str) -> str:
    text = " ".join(unit.split()).translate(_SYMBOLS).replace("**", "^")
    text = text.replace("℃", "°C").replace("℉", "°F").translate(_SUPERSCRIPTS)
    text = re.sub(
        r"(?:°|deg(?:rees?)?)[ ._]?(?=(?:[CFKR]|celsius|fahrenheit|kelvin|rankine)(?![a-z]))",
        " deg",
        text,
        flags=re.IGNORECASE,
    )
    text = re.sub(r"(?i) ?(?:H[2₂]O|wg)\b", "WC", text.replace("°", "deg"))
    text = re.sub(r"(?i) ?Hg\b", "Hg", text).replace(" per ", "/")
    return re.sub(r" ?\^ ?", "^", text).replace("[", "(").replace("]", ")").strip()


def _terms(text: str, slash_takes_the_rest: bool) -> list[Term]:
    """Words with their exponents, or none if the text is malformed."""
    groups: list[tuple[list[Term], int]] = []
    terms: list[Term] = []
    sign, position = 1, 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token:
            return []
        position = token.end()
        if token["mark"] == "/":
            sign = -1
        elif token["mark"] == "(":
            groups.append((terms, sign))
            terms, sign = [], 1
        elif word := token["word"]:
            exponent = int(token["a"] or token["b"] or 1)
            if word != ")":
                terms.append((f"{word}^{exponent}", sign))
            elif groups:
                inner, (terms, sign) = terms, groups.pop()
                terms += [(name, power * exponent * sign) for name, power in inner]
            else:
                return []
            sign = sign if slash_takes_the_rest else 1
    malformed = groups or text.endswith("/") or any(abs(power) > 9 for _, power in terms)
    return [] if malformed else terms


def _meanings(term: str, lookup: Lookup) -> list[_Reading]:
    """Each meaning of a word, whole or as units run together (`kgK`, or `ms^-1` for m/s)."""
    word, _, typed_exponent = term.partition("^")
    exponent = int(typed_exponent)
    if word == "1":
        return [_Reading(ONE, 0)] if exponent == 1 else []
    if thousands := _THOUSANDS_OF.fullmatch(word):  # kft3 is 1000 ft³, not a cube of 1000 ft
        thousand = ONE._replace(factor=1e3 if exponent > 0 else 1e-3)
        return [_Reading(thousand.times(UNITS[thousands[1].lower()], exponent), 0)]
    meanings = []
    for *leading, last in _splits(word, lookup, 1 if lookup is _from_pint else 3):
        meaning = ONE.times(last, exponent)
        for unit in leading:
            meaning = meaning.times(unit)
        meanings.append(_Reading(meaning, len(leading)))
    return meanings


def _splits(word: str, lookup: Lookup, most: int) -> Iterator[list[Unit]]:
    for unit in lookup(word):
        yield [unit]
    for cut in range(1, len(word) if most > 1 else 0):
        for first in lookup(word[:cut]):
            for rest in _splits(word[cut:], lookup, most - 1):
                # `mm` is never m × m, or a length would pass for an area.
                if all(first.powers != unit.powers for unit in rest):
                    yield [first, *rest]


def _readings(text: str, lookup: Lookup) -> Iterator[_Reading]:
    for slash_takes_the_rest in (True, False):
        if terms := _terms(text, slash_takes_the_rest):
            choices = product(*(_meanings(word, lookup) for word, _ in terms))
            for choice in islice(choices, _MAX_READINGS):
                reading = ONE
                for (unit, _), (_, power) in zip(choice, terms, strict=True):
                    reading = reading.times(unit, power)
                yield _Reading(reading, sum(cuts for _, cuts in choice))


def _factors(text: str, lookup: Lookup, powers: tuple[int, ...]) -> list[float]:
    """The factor of each reading that has these powers."""
    try:
        fitting = [reading for reading in _readings(text, lookup) if reading.unit.powers == powers]
    except ArithmeticError:
        return []
    # Whole words come first: `Kg/hr` is not kelvin grams per hour rankine.
    fewest = min((cuts for _, cuts in fitting), default=0)
    return [unit.factor for unit, cuts in fitting if cuts == fewest]


@cache
def _powers(dimension: Dimension) -> tuple[int, ...]:
    reading = ONE
    for term, power in _terms(dimension.si, slash_takes_the_rest=True):
        reading = reading.times(_meanings(term, _as_written)[0].unit, power)
    return reading.powers


def _as_written(word: str) -> list[Unit]:
    return [UNITS[word]] if word in UNITS else []


@lru_cache(maxsize=1024)
def _in_any_case(word: str) -> list[Unit]:
    matches = {name: unit for name, unit in UNITS.items() if name.lower() == word.lower()}
    if not word.islower() and not word.isupper():  # in `Mpa` the prefix's case was a choice
        matches = {name: unit for name, unit in matches.items() if name[0] == word[0]} or matches
    return list(set(matches.values()))


def _from_pint(word: str) -> list[Unit]:
    if known := _in_any_case(word):
        return known
    try:
        quantity = _registry().Quantity(1.0, _registry().get_name(word)).to_base_units()
        zero = _registry().Quantity(0.0, _registry().get_name(word)).to_base_units()
    except Exception:  # pint signals an unknown name with many unrelated exception types
        return []
    powers = dict(quantity.unit_items())
    bases = ("meter", "kilogram", "second", "kelvin", "mole", "radian")
    # A constant such as `pi` has no base units, and an offset or logarithmic unit has no factor.
    if not powers or zero.magnitude or not powers.keys() <= set(bases):
        return []
    return [Unit(quantity.magnitude, tuple(powers.get(base, 0) for base in bases))]


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _wrong_unit(unit: str, dimension: Dimension) -> CaseError:
    if dimension.si == "1":
        return CaseError(f"this is a plain number, so it cannot be in {quoted(unit)}.")
    usual = dict.fromkeys((dimension.metric, *dimension.scales, dimension.si, dimension.us))
    text = f"{quoted(unit)} is not a unit of {dimension.name}"
    if len(unit) <= MAX_UNIT_LENGTH:
        for other in vars(dimensions).values():
            if isinstance(other, Dimension) and _factors(_tidy(unit), _as_written, _powers(other)):
                text += f" but of {other.name}"
                break
    return CaseError(f"{text}. Use, for example, {', '.join(usual)}.")
