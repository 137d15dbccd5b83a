"""The commands that look things up."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from heatcalc.cli import console
from heatcalc.cli.solving import units_option
from heatcalc.core.errors import CaseError, HeatcalcError
from heatcalc.solvers import KINDS

_KIND = click.Choice(list(KINDS), case_sensitive=False)


@contextmanager
def _telling_errors() -> Iterator[None]:
    try:
        yield
    except HeatcalcError as error:
        from heatcalc.report.display import plain_text

        for problem in error.problems:
            console.complain(plain_text(problem.message))
        click.get_current_context().exit(2 if isinstance(error, CaseError) else 1)


def _complete_type(context: click.Context, _: click.Parameter, typed: str) -> list[str]:
    from heatcalc.solvers.registry import type_names

    kind = context.params.get("kind")
    return [name for name in (type_names(kind) if kind else ()) if name.startswith(typed)]


def _complete_new(context: click.Context, _: click.Parameter, typed: str) -> list[str]:
    from heatcalc.solvers.registry import type_names

    before = context.params.get("words") or ()
    names = type_names(before[0]) if before and before[0] in KINDS else () if before else KINDS
    return [name for name in names if name.startswith(typed)]


@click.command()
@click.argument(
    "words", nargs=-1, required=True, metavar="JOB | KIND [TYPE]", shell_complete=_complete_new
)
def new(words: tuple[str, ...]) -> None:
    """Print a commented case that runs as it is.

    \b
    heatcalc new heat sink          by the job's name
    heatcalc new convection pipe    by kind and type
    heatcalc new convection         lists the types of a kind
    """
    from heatcalc.cli.describe.template import template, type_list
    from heatcalc.solvers.jobs import find_job
    from heatcalc.solvers.registry import find_type

    kind, rest = words[0].lower(), " ".join(words[1:])
    with _telling_errors():
        if kind in KINDS and not rest:
            print(type_list(kind, console.width(sys.stdout)))
            return
        try:
            declared = find_type(kind, rest) if kind in KINDS else None
        except CaseError as error:
            try:
                declared = find_type(*find_job(" ".join(words), exactly=True))
            except CaseError:
                raise error from None
        print(template(declared or find_type(*find_job(" ".join(words)))))


@click.command()
@click.argument("name", required=False)
@click.argument("state", nargs=-1, metavar="[TEMPERATURE] [PRESSURE]")
@click.option(
    "-T", "--temperature", help="For example '40 degC'. 20 degC if absent, or a solid's own."
)
@click.option("-p", "--pressure", help="For example '5 bar'. The default is 1 atm.")
@click.option("-c", "--concentration", help="Of a solution, by mass, for example '30 %'.")
@click.option("--saturation", is_flag=True, help="Both phases, at that temperature or pressure.")
@click.option("--list", "list_names", is_flag=True, help="List the names, or those with NAME in.")
@click.option("--json", "as_json", is_flag=True, help="Write JSON, in SI.")
@units_option
def props(
    name: str | None,
    state: tuple[str, ...],
    saturation: bool,
    list_names: bool,
    as_json: bool,
    units: str,
    **given: str | None,
) -> None:
    """Show the properties of a fluid or solid.

    \b
    heatcalc props water 40C 5bar
    heatcalc props ethylene-glycol -T '-5 degC' -c '30 %'
    heatcalc props R134a 0C..50C:6 --saturation
    heatcalc props steel-p235gh 300C
    heatcalc props --list concrete
    """
    from heatcalc.cli import lookup
    from heatcalc.cli.looked_up import Query

    if name is None and not list_names:
        raise click.UsageError("Give a NAME, or --list to see the names.")
    with _telling_errors():
        if list_names:
            lookup.print_names(name, as_json)
        elif name is not None:
            asked = Query(name, is_saturated=saturation)
            lookup.print_properties(asked, state, given, as_json, units)


@click.command()
@click.argument("kind", type=_KIND, required=False, metavar="[KIND]")
@click.argument("type_name", metavar="[TYPE]", required=False, shell_complete=_complete_type)
@click.option("--json", "as_json", is_flag=True, help="Write one JSON object for each method.")
def methods(kind: str | None, type_name: str | None, as_json: bool) -> None:
    """List each correlation with its formula, range and source."""
    from heatcalc.cli.describe.methods import method_lines, method_records
    from heatcalc.solvers.registry import all_types, find_type

    with _telling_errors():
        types = [find_type(kind, type_name)] if kind and type_name else list(all_types(kind))
    lines = method_records(types) if as_json else method_lines(types, console.width(sys.stdout))
    for line in lines:
        print(line)


@click.command()
def schema() -> None:
    """Print the JSON Schema of case files, for editors."""
    import json

    from heatcalc.cli.describe.schema import case_schema

    print(json.dumps(case_schema(), indent=1))


@click.command()
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def completion(shell: str) -> None:
    """Print the script that completes commands in a shell.

    \b
    eval "$(heatcalc completion bash)"
    """
    from click.shell_completion import get_completion_class

    completer = get_completion_class(shell)
    assert completer
    root = click.get_current_context().find_root().command
    print(completer(root, {}, "heatcalc", "_HEATCALC_COMPLETE").source())
