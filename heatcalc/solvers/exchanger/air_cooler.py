from __future__ import annotations

from collections.abc import Iterator

from heatcalc.case.records import Block, key
from heatcalc.core import dimensions as d
from heatcalc.core.errors import Problem, SolveError
from heatcalc.core.result import Output, Result
from heatcalc.correlations.convection.bank_drag import FINNED_FRICTION
from heatcalc.correlations.convection.banks import FINNED_BANK
from heatcalc.correlations.exchanger.losses import TWO_PHASE_FRICTION
from heatcalc.correlations.exchanger.tube_rows import TUBE_ROWS
from heatcalc.solvers.declare import method_key, problem_type
from heatcalc.solvers.exchanger._geometry.channels import HEADS_PER_PASS, InTubes
from heatcalc.solvers.exchanger._geometry.finned import AcrossFins, BankFins, BankTubes, FinnedBank
from heatcalc.solvers.exchanger._geometry.keys import Service
from heatcalc.solvers.exchanger._geometry.outputs import OUTPUTS
from heatcalc.solvers.exchanger._geometry.rating import Rating, streams_of
from heatcalc.solvers.exchanger._geometry.report import ASSUMPTIONS, rating_result
from heatcalc.solvers.exchanger._geometry.solving import at_required_duty, rated
from heatcalc.solvers.exchanger._geometry.surface import DividingWall, TransferSurface

_ROOM_TEMPERATURE = 293.15
_SPARSE = 1.5  # fin diameters between the tubes of a row


class AirCooler(Service):
    tubes: BankTubes = key(Block(BankTubes), "their size, number and material")
    fins: BankFins = key(Block(BankFins), "round, on every tube")
    method: str | None = method_key(FINNED_BANK, or_own=True, default=None)

    def check(self) -> Iterator[Problem]:
        tubes, tip = self.tubes, FinnedBank(self.tubes, self.fins).fin_diameter * (1 - 1e-9)
        text = "with this the fins would overlap. Check it, and their height."
        if tubes.transverse_pitch < tip:
            yield Problem("tubes.transverse_pitch", text)
        elif tubes.rows > 1 and min(tubes.diagonal_pitch, 2 * tubes.row_pitch) < tip:
            yield Problem("tubes.longitudinal_pitch", text)


@problem_type(
    AirCooler,
    outputs=OUTPUTS
    | {
        "finned_area": Output(d.AREA, "of the fins and the tube between them"),
        "face_velocity": Output(d.VELOCITY, "of the air as it approaches the bank"),
        "air_power": Output(
            d.POWER, "inlet volume flow × the bank's pressure drop; fans take more"
        ),
    },
    families=(TUBE_ROWS, FINNED_FRICTION, TWO_PHASE_FRICTION),
    assumptions=(
        *ASSUMPTIONS,
        "A staggered bank of horizontal tubes, with dry fins. U and area refer to the bare tubes.",
        "The air mixes between passes. Each pass loses 2.5 velocity heads at its ends.",
    ),
    example="""
        hot: {fluid: water, mass_flow: 12 kg/s, inlet_temperature: 85 degC}
        cold: {fluid: air, volume_flow: 30 m^3/s, inlet_temperature: 30 degC}
        tubes:
          side: hot
          outer_diameter: 25.4 mm
          thickness: 2.1 mm
          length: 6 m
          rows: 4
          per_row: 36
          passes: 4
          transverse_pitch: 63.5 mm
          conductivity: 50 W/(m*K)
        fins: {height: 15.9 mm, thickness: 0.4 mm, pitch: 2.54 mm, conductivity: 205 W/(m*K)}
    """,
)
def solve(case: AirCooler) -> Result:
    """A bank of finned tubes in a stream of air, from its geometry. It may cool or heat."""
    result = _rated_by(case, case.method)
    if case.method is None and not _air_is_in_range(result, case):
        wider = _rated_by(case, "ganguli")
        return wider if _air_is_in_range(wider, case) else result
    return result


def _air_is_in_range(result: Result, case: AirCooler) -> bool:
    return result.parts["cold" if case.tubes.side == "hot" else "hot"].methods[0].in_range


def _rated_by(case: AirCooler, method: str | None) -> Result:
    streams, tubes, bank = streams_of(case), case.tubes, FinnedBank(case.tubes, case.fins)
    inside, outside = streams.inside_and_outside(tubes.side)
    inlets = [
        side.state(side.inlet).temperature for side in (inside, outside) if side.inlet is not None
    ]
    fin_temperature = sum(inlets) / len(inlets) if inlets else _ROOM_TEMPERATURE
    passes = tubes.passes
    surface = TransferSurface.between(
        InTubes(inside, tubes, tubes.count / passes, passes, HEADS_PER_PASS * passes),
        AcrossFins(outside, bank, fin_temperature, method),
        DividingWall("tubes", tubes, tubes.equivalent_thickness, case.fins.contact_resistance),
        tubes.count * tubes.outer_area,
        bank.arrangement(),
    )
    required, rating = at_required_duty(surface, streams), rated(surface, streams)
    if any(face.local.quality is not None for face in rating.faces(outside.name)):
        text = f"the {outside.name} stream would change phase on the fins, which is not covered."
        raise SolveError(f"{text} Check which stream is inside the tubes.", key="tubes.side")
    result = rating_result(rating, required)
    _add_air_side(result, rating, bank, outside.name)
    result.properties["fins"] = case.fins.describe(fin_temperature, "conductivity")
    result.warn_all(case.fins.cautions(fin_temperature, fin_temperature, "conductivity"), "fins")
    return result


def _add_air_side(result: Result, rating: Rating, bank: FinnedBank, name: str) -> None:
    path, faces = rating.path(name), rating.faces(name)
    volume_flow = path.flow * path.side.volume(path.inlet)
    result.results |= {
        "finned_area": bank.surface.area * rating.surface.area,
        "fin_efficiency": rating.mean(
            face.film.working.results["fin_efficiency"] for face in faces
        ),
        "face_velocity": volume_flow / bank.face_area,
        "air_power": volume_flow * result.results[f"{name}_pressure_drop"],
    }
    if bank.tubes.transverse_pitch > _SPARSE * bank.fin_diameter:
        message = (
            f"the tubes of a row are over {_SPARSE} fin diameters apart, so much of the air passes "
            "the fins by, and h is likely too high. Check tubes.transverse_pitch."
        )
        result.warn("sparse_bundle", message)
    if name == "hot":
        result.notes.append(
            "The fins are taken to be dry. Below the dew point, the duty is higher."
        )
