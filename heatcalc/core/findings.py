"""What studies add to a result."""

from __future__ import annotations

from typing import Any, NamedTuple

from heatcalc.core.dimensions import Dimension


class Input(NamedTuple):
    """The value that a study gave to the input at a dotted path."""

    path: str
    value: Any  # a number in SI, or the text that was typed
    dimension: Dimension | None = None
    typed_unit: str | None = None  # which people see it in

    @property
    def unit(self) -> str | None:
        return self.dimension.si if self.dimension else None


class Measurement(NamedTuple):
    """What was measured for a result."""

    value: float
    computed: float
    dimension: Dimension

    @property
    def ratio(self) -> float | None:
        return self.computed / self.value if self.value else None


class Fitted(NamedTuple):
    found: Input
    uncertainty: float | None  # standard; None where the data do not fix it


class Uncertainty(NamedTuple):
    """Of one result, or of one item of it, such as `temperatures.1`."""

    value: float  # standard uncertainty
    dimension: Dimension  # of that value, so a temperature's is a temperature difference
    shares: dict[str, float]  # of the variance, by input
    interval: tuple[float, float] | None = None  # the central 95 % of Monte Carlo samples


class Alternative(NamedTuple):
    """What one method gives for the compared result, or why it gives nothing."""

    method: str
    value: float | None
    in_range: bool
    chosen: bool  # whether the case's own result is by this method
    remark: str | None = None


class Comparison(NamedTuple):
    result: str  # the name of the compared result
    alternatives: list[Alternative]
    spread: float | None  # (largest − smallest) / mean, of those in range
