"""The results of networks."""

from heatcalc.core import dimensions as d
from heatcalc.core.result import Output

OUTPUTS = {
    "temperatures": Output(
        d.TEMPERATURE, "of each node; in time, at the end", "temperature", by="node"
    ),
    "heat_rates": Output(
        d.POWER, "of each link, positive from `from` to `to`", "heat rate", by="link"
    ),
    "resistances": Output(
        d.RESISTANCE,
        "of each link at these temperatures, with its radiation",
        "resistance",
        by="link",
    ),
    "radiated": Output(d.POWER, "by each surface that has a film or a flux too", by="link"),
    "supplied": Output(
        d.POWER, "to the network by each source, fixed node and lit surface", by="source"
    ),
    "supplied_by_streams": Output(
        d.POWER, "the enthalpy that they bring, less what they take away"
    ),
    "energy_imbalance": Output(d.NUMBER, "what is not accounted for, over all that is supplied"),
}
IN_TIME = {
    "time": Output(d.TIME, "the latest that is given, or the first at which `until` is met"),
    "max_temperatures": Output(
        d.TEMPERATURE, "of each node, since the start", "highest", by="node"
    ),
    "times_of_max": Output(d.TIME, "when that first came", "highest at", by="node"),
    "min_temperatures": Output(d.TEMPERATURE, "as max_temperatures", "lowest", by="node"),
    "times_of_min": Output(d.TIME, "as times_of_max", "lowest at", by="node"),
    "liquid_fractions": Output(
        d.NUMBER, "of each node that can melt", "liquid fraction", by="melting node"
    ),
    "freezing_times": Output(
        d.TIME, "at which it first froze whole", "frozen at", by="melting node"
    ),
    "melting_times": Output(
        d.TIME, "at which it first melted whole", "melted at", by="melting node"
    ),
    "energies": Output(
        d.ENERGY, "supplied since the start, by each source and fixed node", "energy", by="source"
    ),
    "link_energies": Output(d.ENERGY, "passed by each link since the start", "energy", by="link"),
    "stored_energy": Output(d.ENERGY, "gained by all the nodes since the start"),
    "switches": Output(d.NUMBER, "by each thermostat, on or off", by="source"),
    "at_times": Output(None, "a row for each time, when several are given"),
}
ASSUMPTIONS = (
    "Each node has one temperature.",
    "A stream mixes fully at each node, and leaves at that node's temperature.",
)
