"""A correlation that the user writes in the case."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Self

from heatcalc.core.errors import CaseError, errors_under
from heatcalc.core.expression import BAD_FORMULA, Expression
from heatcalc.core.names import suggest_key
from heatcalc.core.wording import figure
from heatcalc.core.working import Working
from heatcalc.correlations.conditions import Conditions
from heatcalc.correlations.declare import Correlation, Family, OwnMethod, Ranges, Reference
from heatcalc.correlations.features import Feature

# It is taken to have been made for the geometry that it is given with.
_COVERS = Feature.COIL | Feature.ANNULUS | Feature.ROUGHNESS | Feature.CURVATURE | Feature.ENTRY


class OwnNusselt(OwnMethod):
    formula: Expression
    constants: dict[str, float]
    valid: Ranges
    reference: Reference | None
    source: str
    _made: dict[Family, Correlation]

    @classmethod
    def of(cls, name: str, **declared: Any) -> Self:
        method = cls(name)
        vars(method).update(declared, _made={})
        return method

    def within(self, family: Family) -> Correlation:
        if family not in self._made:
            self._made[family] = self._correlation(family)
        return self._made[family]

    def _correlation(self, family: Family) -> Correlation:
        symbols = family.conditions.symbols
        listed = f"The symbols here are: {', '.join(symbols)}."
        with errors_under("method.Nu"):
            self.formula.refuse_unknown([*self.constants, *symbols], listed)
        for name in self.valid:
            if name not in symbols:
                text = f"this is no symbol. {suggest_key(name, symbols, listed)}"
                raise CaseError(text, key=f"method.valid.{name}", code=BAD_FORMULA)
        used = tuple(name for name in self.formula.names if name not in self.constants)

        def nusselt(*values: float) -> float:
            with errors_under("method.Nu"):
                if words := [n for n, v in zip(used, values, strict=True) if isinstance(v, str)]:
                    raise CaseError(f"{words[0]} is not a number.", code=BAD_FORMULA)
                found = self.formula(self.constants | dict(zip(used, values, strict=True)))
                if found < 0 or (found == 0 and all(values)):
                    raise CaseError(f"the formula gives Nu = {figure(found)}. Check it.")
            return found

        return _OwnCorrelation(
            str(self),
            nusselt,
            parameters=used,
            formula=f"Nu = {self.formula.text}",
            source=self.source,
            valid=self.valid,
            reference=self.reference or family.usual_reference,
            features=_COVERS,
        )


class _OwnCorrelation(Correlation):
    def report(
        self,
        working: Working,
        conditions: Conditions | None = None,
        regime: str | None = None,
        also: Iterable[str] = (),
    ) -> None:
        super().report(working, conditions, regime, also)
        if not self.valid:
            working.notes.append("Your correlation has no `valid`, so no range was checked.")
