"""The options of the commands that solve cases."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import click

from heatcalc.cli import stdout
from heatcalc.cli.destination import suffix_of

# The module of heatcalc.report that writes each format.
WRITERS = {
    "table": "table",
    "json": "json_lines",
    "csv": "csv_rows",
    "markdown": "markdown",
    "html": "html",
    "xlsx": "workbook",
}
_FORMAT_BY_SUFFIX = {
    "json": "json",
    "jsonl": "json",
    "ndjson": "json",
    "csv": "csv",
    "md": "markdown",
    "html": "html",
    "htm": "html",
    "xlsx": "xlsx",
}
_PLOT_FORMATS = ("png", "svg", "pdf")
# Suffixes that promise a format which -o does not write, with the way to get it.
_ADVICE_BY_SUFFIX = {
    suffix: advice
    for suffixes, advice in {
        "pdf ps": "Write a .html sheet and print it from a browser, or use --plot for a picture.",
        "doc docx odt rtf tex ppt pptx": "Write a .html or .md sheet, and open or convert that.",
        "xls xlsm xlsb ods tsv": "Write a .xlsx or .csv file, which any spreadsheet opens.",
        "png svg jpg jpeg gif bmp tif tiff eps webp": "Use --plot for a picture.",
        "xml yaml yml toml parquet h5 hdf5 mat npy npz pkl db sqlite": "Write .json or .csv.",
        "zip gz bz2 xz 7z": "Write .json or .csv, and compress that.",
    }.items()
    for suffix in suffixes.split()
}

units_option = click.option(
    "--units",
    type=click.Choice(["metric", "si", "us"], case_sensitive=False),
    default="metric",
    help="Units to show: metric (with °C, the default), si or us. JSON is always SI.",
)


def _format_implied_by(output: str | None) -> str:
    suffix = suffix_of(output)
    if advice := _ADVICE_BY_SUFFIX.get(suffix):
        raise click.UsageError(f"-o does not write .{suffix} files. {advice}")
    return _FORMAT_BY_SUFFIX.get(suffix, "table")


def _plot_file(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path and suffix_of(path) not in _PLOT_FORMATS:
        raise click.BadParameter("the name must end in .png, .svg or .pdf.")
    return path


def _names(_context: click.Context, _option: click.Parameter, given: Any) -> tuple[str, ...]:
    names = dict.fromkeys(name.strip() for text in given for name in text.split(","))
    if given and not any(names):
        raise click.BadParameter("name a result, as in --show h,Re.")
    return tuple(filter(None, names))


_OPTIONS: tuple[Callable[[Any], Any], ...] = (
    click.argument("paths", nargs=-1, required=True, type=click.Path(allow_dash=True)),
    click.option(
        "--format",
        "format_name",
        type=click.Choice(list(WRITERS), case_sensitive=False),
        help="The default is a table, or what the name given to -o implies.",
    ),
    click.option("--json", "as_json", is_flag=True, help="Short for --format json."),
    click.option("-o", "--output", type=click.Path(dir_okay=False), help="Write to this file."),
    units_option,
    click.option(
        "--set",
        "settings",
        multiple=True,
        metavar="KEY=VALUE",
        help="Change an input of every case, as in --set 'velocity=2 m/s'. May be repeated.",
    ),
    click.option(
        "--sweep",
        "sweeps",
        multiple=True,
        metavar="KEY=VALUES",
        help="Vary an input: 'velocity=1 m/s..3 m/s:21', 'method=mikheev,hausen', or runs.csv "
        "or .xlsx. "
        "Several make a grid.",
    ),
    click.option(
        "--show",
        multiple=True,
        metavar="NAMES",
        callback=_names,
        help="Only these results, in tables, CSV, workbooks and plots: h,Re.",
    ),
    click.option("--compare", is_flag=True, help="Show what every other method gives."),
    click.option(
        "--plot",
        type=click.Path(dir_okay=False),
        callback=_plot_file,
        help="Draw the profile, sweep or comparison in a .png, .svg or .pdf file.",
    ),
    click.option("--strict", is_flag=True, help="Exit with status 3 if there are warnings."),
    click.option(
        "-j",
        "--jobs",
        type=click.IntRange(0, 256),
        default=1,
        metavar="N",
        help="Processes for a large batch or sweep; 0 for one on each core.",
    ),
)


def solving_command(
    name: str, summary: str, kind: str | None = None, check: bool = False
) -> click.Command:
    def solve(format_name: str | None, as_json: bool, output: str | None, **rest: Any) -> None:
        from heatcalc.cli.batch import Options, run_batch

        if as_json and format_name not in (None, "json"):
            raise click.UsageError(f"--json contradicts --format {format_name}. Give only one.")
        writer = WRITERS["json" if as_json else format_name or _format_implied_by(output)]
        writer = "checks" if check and writer == "table" else writer
        output = None if output == "-" or stdout.is_named_by(output or "") else output
        if writer == "workbook" and output is None:
            raise click.UsageError("A workbook is written to a file. Add -o NAME.xlsx.")
        click.get_current_context().exit(run_batch(Options(kind, check, writer, output, **rest)))

    for option in reversed(_OPTIONS):
        solve = option(solve)
    text = f"{summary}\n\nEach of PATHS is a YAML or JSON file, a folder, or - for stdin."
    return click.command(name, help=text, short_help=summary)(solve)
