"""Puts warnings in order of their effect on the answer, and makes notes of those with none."""

from __future__ import annotations

from heatcalc.core.result import Result, is_table
from heatcalc.core.working import SLIGHT, Notice

# The rough share by which the answer may be off. A film's counts by its share of the resistance.
_EFFECTS = {
    code: effect
    for effect, codes in {
        10.0: "unusual_size above_critical_flux",
        1.0: "two_states several_solutions undersized "
        "not_saturated no_phase_change heat_balance transition_boiling doubtful_property "
        "inconsistent_properties near_critical_flux pinched flow_reversal",
        0.01: "transitional_friction wall_viscosity pressure_drop_unknown velocity "
        "missing_property critical_flux_unknown minimum_flux_unknown",
    }.items()
    for code in codes.split()
}
_USUAL_EFFECT = 0.3
# Doubts about a film's h alone, and not about what happens to the fluid.
_OF_H = (
    *("out_of_range", "mixed_convection", "opposing_buoyancy", "zeotropic_blend"),
    *("assumed_heating", "assumed_orientation", "other_geometry", "between_regimes"),
)
_NEGLIGIBLE = 1e-3  # of the resistance: an h that is out tenfold moves the answer by 1 %


def weigh(result: Result) -> None:
    shares = _film_shares(result)
    effects: dict[Notice, float] = {}
    for notice in result.warnings:
        film = notice.message.partition(": ")[0]
        share = shares.get(f"{film} film", 1.0) if notice.code in _OF_H else 1.0
        if notice.code == SLIGHT:
            result.notes.append(_sentence(notice.message))
        elif share < _NEGLIGIBLE:
            little = f"That film holds only {100 * share:.1g} % of the resistance."
            result.notes.append(f"{notice.message} {little}")
            if part := result.parts.get(film):
                part.warnings = [each for each in part.warnings if each.code not in _OF_H]
                part.methods = [method.unranged() for method in part.methods]
        else:
            effects[notice] = _effect(notice.code) * share
    result.warnings = sorted(effects, key=effects.__getitem__, reverse=True)
    _drop_slight(result)


def _effect(code: str) -> float:
    """`may_boil` and its like say that something else may happen altogether."""
    return _EFFECTS.get(code, 1.0 if code.startswith("may_") else _USUAL_EFFECT)


def _drop_slight(result: Result) -> None:
    for part in result.parts.values():
        part.warnings = [each for each in part.warnings if each.code != SLIGHT]
        _drop_slight(part)


def _sentence(message: str) -> str:
    return message if ": " in message else message[:1].upper() + message[1:]


def _film_shares(result: Result) -> dict[str, float]:
    if is_table(rows := result.results.get("resistances")):
        return {row["name"]: row["share"] for row in rows or ()}
    return dict(result.results.get("resistance_shares") or {})
