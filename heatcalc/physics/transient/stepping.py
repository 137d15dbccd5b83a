"""Steps a stiff system of temperatures through time, stopping at every knot."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from heatcalc.core.errors import SolveError
from heatcalc.core.roots import find_root
from heatcalc.core.wording import figure
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.signals import STEADY, Timeline, just_after

_MOST_STEPS = 50_000
_MOST_STEPS_PERIODIC = 500_000
_MORE_STEPS_PER_KNOT = 1000
STEPS_PER_PERIOD = 8
NO_CONVERGENCE = "the steps in time did not converge. Check the inputs for extreme values."


class System(NamedTuple):
    """dy/dt = rate(t, y). Unless it has its own `stepper`, each element of y touches only its
    neighbours.
    """

    rate: Callable[[float, Array], Array]
    start: Array
    scale: float  # of the changes in y
    tolerance: float = 1e-8
    timeline: Timeline = STEADY
    stepper: Stepper | None = None


class TimeStep(NamedTuple):
    begin: float
    end: float
    state: Array  # at the end
    at: Callable[[float], Array]  # within the step; it holds until the next is taken


Stepper = Callable[[System, Array, float, float], Iterator[TimeStep]]


def steps_of(system: System, end: float, begin: float = 0.0) -> Iterator[TimeStep]:
    import numpy as np

    state, taken = np.array(system.start, dtype=float), 0
    most = _MOST_STEPS_PERIODIC if system.timeline.period < end else _MOST_STEPS
    for stop in chain(system.timeline.knots(end, begin), [end]):
        most += _MORE_STEPS_PER_KNOT * (stop <= system.timeline.last_change)
        for step in (system.stepper or _by_lsoda)(system, state, begin, stop):
            if (taken := taken + 1) > most:
                raise SolveError(
                    f"after {most} steps the solution has reached only {figure(step.end)} s. Ask "
                    "for fewer periods, or check for a coefficient that jumps between regimes."
                )
            state = step.state
            yield step
        begin = stop


def _by_lsoda(system: System, state: Array, begin: float, end: float) -> Iterator[TimeStep]:
    """The clock restarts at each knot, so that rounding does not swallow the first steps."""
    import numpy as np
    from scipy.integrate import LSODA

    first = just_after(begin)
    solver = LSODA(
        # LSODA writes over the array that it passes.
        lambda elapsed, y: system.rate(max(begin + elapsed, first), y.copy()),
        0.0,
        state,
        end - begin,
        rtol=system.tolerance,
        atol=system.tolerance * system.scale,
        max_step=system.timeline.sine_period / STEPS_PER_PERIOD,
        lband=min(1, len(state) - 1),
        uband=min(1, len(state) - 1),
    )
    while solver.status == "running":
        with np.errstate(all="ignore"):  # a failure is reported below
            solver.step()
        if solver.status == "failed" or not np.isfinite(solver.y.sum()):
            raise SolveError(NO_CONVERGENCE)
        reached = begin + solver.t if solver.status == "running" else end
        yield TimeStep(
            begin + solver.t_old,
            reached,
            solver.y.copy(),
            lambda t: solver.dense_output()(t - begin),
        )


def states_at(system: System, steps: Iterable[TimeStep], times: Sequence[float]) -> Iterator[Array]:
    """The state at each of some ascending times."""
    import numpy as np

    remaining, step = iter(steps), None
    for time in times:
        while time > (step.end if step else 0.0):
            step = next(remaining)
        yield step.at(time) if step else np.array(system.start, dtype=float)


def crossing(step: TimeStep, overshoot: Callable[[float, Array], float]) -> float:
    """When `overshoot`, which was negative before the step and is not after it, passed zero."""

    def along(time: float) -> float:
        return overshoot(time, step.at(time))

    if along(step.begin) >= 0:
        return step.begin
    return find_root(along, step.begin, step.end) if along(step.end) > 0 else step.end


def pieces_of(step: TimeStep, count: int) -> list[TimeStep]:
    """A peak inside a step may pass a target, though both its ends fall short."""
    bounds = [step.begin + (step.end - step.begin) * index / count for index in range(count)]
    return [TimeStep(a, b, step.at(b), step.at) for a, b in pairwise([*bounds, step.end])]
