"""Arithmetic that users write. It is parsed here, and none of it is ever run as Python."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from typing import NamedTuple, NoReturn

from heatcalc.core.errors import CaseError
from heatcalc.core.lanes import each
from heatcalc.core.names import FULL_WIDTH, suggest_key
from heatcalc.core.wording import figure, listing, quoted

BAD_FORMULA = "bad_formula"  # the code of a mistake that no value can mend
MAX_LENGTH = 1000
_MAX_DEPTH = 30
NAME = re.compile(r"[^\W\d]\w*")
CONSTANTS = {"pi": math.pi, "π": math.pi}

_OF_ONE = "sqrt cbrt exp log log10 log2 sin cos tan asin acos atan sinh cosh tanh erf erfc"
# Each with its least and greatest number of arguments.
FUNCTIONS: dict[str, tuple[Callable[..., float], int, int]] = {
    **{name: (getattr(math, name), 1, 1) for name in f"{_OF_ONE} floor ceil".split()},
    "ln": (math.log, 1, 1),
    "abs": (abs, 1, 1),
    "round": (lambda x: math.copysign(math.floor(abs(x) + 0.5), x), 1, 1),
    "atan2": (math.atan2, 2, 2),
    "pow": (math.pow, 2, 2),
    "min": (min, 2, 100),
    "max": (max, 2, 100),
}
_SUMS = {"+": operator.add, "-": operator.sub}
_PRODUCTS = {"*": operator.mul, "/": operator.truediv}
_AS_TYPED = FULL_WIDTH | str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "²": "^2", "³": "^3"}
)
_TOKEN = re.compile(
    rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|{NAME.pattern}(?:\.\w+)*|\*\*|\S"
)

# A number, a name, or a function with how many values it takes from the stack.
Step = float | str | tuple[Callable[..., float], int]


class Expression(NamedTuple):
    text: str
    names: tuple[str, ...]  # that it needs values for
    steps: tuple[Step, ...]  # in postfix order

    @property
    def lone_name(self) -> str | None:
        return self.names[0] if self.names and len(self.steps) == 1 else None

    def refuse_unknown(self, known: Collection[str], otherwise: str | None = None) -> None:
        for name in self.names:
            if name not in known:
                raise unknown_name(name, known, otherwise)

    def __call__(self, values: Mapping[str, float]) -> float:
        found: float = each(self._evaluate, *(values[name] for name in self.names))
        return found

    def _evaluate(self, *given: float) -> float:
        values, stack = dict(zip(self.names, given, strict=True)), list[float]()
        try:
            for step in self.steps:
                if isinstance(step, tuple):
                    function, count = step
                    stack[-count:] = [float(function(*stack[-count:]))]
                else:
                    stack.append(float(values[step]) if isinstance(step, str) else step)
                if not math.isfinite(stack[-1]):
                    raise OverflowError
        except ZeroDivisionError:
            fault = "divides by zero"
        except OverflowError:
            fault = "overflows: a value in it is too large"
        except ValueError:
            fault = "has no real value: it takes a root, power or logarithm outside its range"
        else:
            return stack[0] + 0.0
        at = [f"{name} = {figure(value)}" for name, value in values.items()]
        with_values = f", with {listing(at)}" if at else ""
        raise CaseError(f"the formula {quoted(self.text)} {fault}{with_values}. Check it.")


def is_formula(node: object) -> bool:
    return isinstance(node, str) and node.lstrip()[:1] in ("=", "＝")


def unknown_name(name: str, known: Collection[str], otherwise: str | None = None) -> CaseError:
    if name in FUNCTIONS:
        advice = f"It is a function: write {name}(...)."
    elif alike := [other for other in known if other.casefold() == name.casefold()]:
        advice = f"Did you mean {alike[0]}? Capitals count in formulas."
    else:
        advice = suggest_key(name, known, otherwise)
    return CaseError(
        f"the formula uses {quoted(name)}, which is not known. {advice}", code=BAD_FORMULA
    )


@lru_cache(maxsize=256)
def parse_expression(text: str) -> Expression:
    """`text` may begin with `=`."""
    if len(text) > MAX_LENGTH:
        fault = f"this formula is too long: the limit is {MAX_LENGTH} characters. Split it."
        raise CaseError(fault, code=BAD_FORMULA)
    text = " ".join(text.translate(_AS_TYPED).strip().removeprefix("=").split())
    steps = _Parser(text).whole()
    names = dict.fromkeys(step for step in steps if isinstance(step, str))
    return Expression(text, tuple(names), steps)


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._depth = text, 0
        self._tokens = ["", *reversed(_TOKEN.findall(text))]
        self._steps: list[Step] = []

    def whole(self) -> tuple[Step, ...]:
        self._sum()
        self._expect("")
        return tuple(self._steps)

    def _take(self, *wanted: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in wanted else None

    def _sum(self) -> None:
        self._product()
        while sign := self._take(*_SUMS):
            self._product()
            self._steps.append((_SUMS[sign], 2))

    def _product(self) -> None:
        self._power()
        while sign := self._take(*_PRODUCTS):
            self._power()
            self._steps.append((_PRODUCTS[sign], 2))

    def _power(self) -> None:
        """As in mathematics, -x^2 is -(x^2), and a^b^c is a^(b^c)."""
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            self._refuse(f"is nested more than {_MAX_DEPTH} deep. Split it.")
        if sign := self._take(*_SUMS):
            self._power()
            self._steps += [(operator.neg, 1)] if sign == "-" else []
        else:
            self._value()
            if self._take("^", "**"):
                self._power()
                self._steps.append((math.pow, 2))
        self._depth -= 1

    def _value(self) -> None:
        token = self._tokens[-1]
        if self._take("("):
            self._sum()
            self._expect(")")
        elif re.match(r"\.?[0-9]", token):
            self._steps.append(float(self._tokens.pop()))
        elif NAME.match(token):
            self._tokens.pop()
            if self._take("("):
                self._call(token)
            else:
                self._steps.append(CONSTANTS.get(token, token))
        else:
            self._refuse_token("a number or a name")

    def _call(self, name: str) -> None:
        if name.lower() not in FUNCTIONS:
            advice = suggest_key(name, FUNCTIONS, f"The functions are: {', '.join(FUNCTIONS)}.")
            self._refuse(f"calls {quoted(name)}, which is no function of arithmetic. {advice}")
        function, least, most = FUNCTIONS[name.lower()]
        self._sum()
        count = 1
        while self._take(","):
            self._sum()
            count += 1
        self._expect(")")
        if not least <= count <= most:
            wanted = least if least == most else f"{least} to {most}"
            self._refuse(f"gives {name} {count} values, and it takes {wanted}.")
        self._steps.append((function, count))

    def _expect(self, closing: str) -> None:
        if self._take(closing) is None:
            if NAME.match(self._tokens[-1]):
                self._refuse(
                    f"has {quoted(self._tokens[-1])} straight after a value. Put * between "
                    "factors. Numbers in a formula are SI and take no unit; a parameter may."
                )
            self._refuse_token(quoted(closing) if closing else "+, -, *, / or ^")

    def _refuse_token(self, wanted: str) -> NoReturn:
        if token := self._tokens[-1]:
            self._refuse(f"has {quoted(token)} where {wanted} belongs. Formulas are arithmetic.")
        self._refuse(
            f"ends where {wanted} belongs. Between {{ }} or [ ], put a formula that has commas in "
            "quotes."
        )

    def _refuse(self, fault: str) -> NoReturn:
        raise CaseError(f"the formula {quoted(self._text)} {fault}", code=BAD_FORMULA)
