"""Runs the cases that a command names, and writes their results."""

from __future__ import annotations

import gc
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

import click

from heatcalc import __version__
from heatcalc.case.documents import Document
from heatcalc.case.files import case_files, read_file
from heatcalc.case.tree import value_at
from heatcalc.cli import console
from heatcalc.cli.arguments import read_setting, read_sweep
from heatcalc.cli.batching import in_batches
from heatcalc.cli.destination import destination, refuse_to_overwrite, replacing, suffix_of
from heatcalc.cli.progress import ProgressBar, showing_progress
from heatcalc.cli.tally import Tally, verdicts_on
from heatcalc.core.errors import CaseError
from heatcalc.core.names import normalise, suggest_key
from heatcalc.core.progress import report_progress
from heatcalc.core.result import Result
from heatcalc.report.display import plain_text
from heatcalc.report.findings import point_of
from heatcalc.report.for_people import for_people, in_system, narrowed, reworded, showable
from heatcalc.report.sections import place
from heatcalc.report.style import Style
from heatcalc.solvers.registry import find_kind
from heatcalc.studies.running import Request, Task, run_tasks, tasks_of

_WIDEST_TABLE = 1000


@dataclass(frozen=True)
class Options:
    kind: str | None
    check: bool
    writer: str
    output: str | None
    paths: tuple[str, ...]
    units: str
    settings: tuple[str, ...]
    sweeps: tuple[str, ...]
    compare: bool
    plot: str | None
    strict: bool
    jobs: int
    show: tuple[str, ...]


def run_batch(options: Options) -> int:
    # Results are freed by their counts of references, so frequent collections find nothing.
    gc.set_threshold(20_000)
    return _Batch(options).run()


class _Outcome(NamedTuple):
    prepared: Any
    verdicts: list[str]
    complaints: list[str]
    plotted: Result | None
    showable: list[str]
    scored: Result | None


@dataclass(frozen=True)
class _Work:
    """All that is done for some tasks, and so all that --jobs can spread.

    A writer with a `prepare` is handed what that returns, and any other the Result itself.
    """

    request: Request
    style: Style
    prepare: Callable[[Result, Style], Any] | None
    plotting: bool
    writer: str

    def __call__(self, tasks: list[Task]) -> list[_Outcome]:
        return list(map(self._outcome, run_tasks(tasks, self.request)))

    def _outcome(self, result: Result) -> _Outcome:
        style, complaints = self.style, []
        names = showable(result) if style.show else []
        chosen = narrowed(result, style.show) if style.show else result
        written = chosen if self.writer in ("table", "csv_rows", "workbook") else result
        if self.writer in ("table", "markdown", "html"):
            written = for_people(written, style.units)
        elif self.writer == "workbook":
            written = reworded(written, partial(in_system, system=style.units))
        if result.error and result.misses is None:
            point = f"at {point_of(result, self.style.units)}: " if result.inputs else ""
            complaints = [
                f"{place(result, problem.line)}: {point}{plain_text(problem.message)}"
                for problem in (for_people(result, style.units).error or result.error).problems
            ]
        prepared = self.prepare(written, style) if self.prepare else written
        plotted = for_people(chosen, style.units) if self.plotting else None
        is_scored = result.measured and result.inputs and self.writer in ("json_lines", "csv_rows")
        scored = result if is_scored else None
        return _Outcome(prepared, verdicts_on(result), complaints, plotted, names, scored)


class _Batch:
    def __init__(self, options: Options) -> None:
        self.options, self.tally = options, Tally()
        settings = [read_setting(text) for text in options.settings]
        sweeps = [read_sweep(text) for text in options.sweeps]
        self.request = Request(options.kind, settings, sweeps, options.compare, options.check)
        self.files = list(case_files(options.paths))
        self.written = [path for path in (options.output, options.plot) if path]
        if len(set(map(os.path.realpath, self.written))) < len(self.written):
            raise click.UsageError("-o and --plot name the same file. Change one.")
        for path in self.written:
            refuse_to_overwrite(path, (file for file, _ in self.files))
        self.showable: dict[str, None] = {}
        self.scores: Any = None
        self.plotter: Any = None
        if options.plot:
            from heatcalc.report.plots import Plotter

            self.plotter = Plotter(options.units, bool(options.show))

    def run(self) -> int:
        options, tally = self.options, self.tally
        writer = import_module(f"heatcalc.report.{options.writer}")
        with (
            showing_progress() as bar,
            destination(options.output, keep_old=self._nothing_to_keep) as out,
        ):
            colour = console.has_colour(out)
            width = console.width(out, _WIDEST_TABLE)
            style = Style(options.units, width, out.isatty(), colour, __version__, options.show)
            prepare = getattr(writer, "prepare", None)
            work = _Work(self.request, style, prepare, bool(options.plot), options.writer)
            writer.write(self._announced(self._outcomes(work), bar), out, style)
            out.flush()
        self._sum_up()
        plotted = not options.plot or not tally.solved or self._plot(options.plot)
        return (
            tally.status(options.strict, options.check) if self._has_all_shown() and plotted else 2
        )

    def _has_all_shown(self) -> bool:
        known = set(map(normalise, self.showable))
        absent = [n for n in self.options.show if normalise(n.partition(".")[0]) not in known]
        for name in absent if known else ():
            advice = suggest_key(name, self.showable)
            console.complain(plain_text(f"--show: no case has a result {name}. {advice}"))
        return not (absent and known)

    def _nothing_to_keep(self) -> bool:
        return not (self.tally.solved or self.tally.passed or self.tally.missed)

    def _outcomes(self, work: _Work) -> Iterator[_Outcome]:
        jobs = self.options.jobs or os.cpu_count() or 1
        if jobs == 1:
            return in_batches(work, self._tasks())
        from heatcalc.cli.parallel import parallel_map

        return parallel_map(work, self._tasks(), jobs)

    def _tasks(self) -> Iterator[Task]:
        for document in self._documents():
            for index, task in enumerate(tasks_of(document, self.request)):
                if index == 0 and self.written:
                    self._protect_tables(task.document)
                yield task

    def _protect_tables(self, document: Document) -> None:
        tables = list(document.data_files)
        if value_at(document.tree, "sweep.table") is not None:
            from heatcalc.studies.sweep import table_path

            tables.append(table_path(document.tree, document.source) or "")
        for path in self.written:
            refuse_to_overwrite(path, tables)

    def _documents(self) -> Iterator[Document]:
        kind, several = self.options.kind, len(self.files) > 1
        for index, (path, from_folder) in enumerate(self.files):
            if several:
                report_progress("files", index, len(self.files))
            for count, document in enumerate(read_file(path)):
                if count and not several:
                    report_progress("cases", count)
                if from_folder and kind and _is_of_another_kind(document, kind):
                    self.tally.skipped += 1
                else:
                    yield document

    def _announced(self, outcomes: Iterable[_Outcome], bar: ProgressBar) -> Iterator[Any]:
        """What the writer is to write, with errors told on stderr as they come."""
        for prepared, verdicts, complaints, plotted, names, scored in outcomes:
            if scored:
                from heatcalc.cli.scores import Scores

                self.scores = self.scores or Scores(self.options.units)
                self.scores.add(scored)
            if names:
                self.showable |= dict.fromkeys(names)
            self.tally.count(verdicts)
            if plotted:
                self.plotter.add(plotted)
            for complaint in complaints:
                bar.clear()
                console.complain(complaint)
            yield prepared

    def _plot(self, path: str) -> bool:
        try:
            with replacing(path) as temporary:
                self.plotter.save(temporary, suffix_of(path))
        except CaseError as error:
            console.complain(f"--plot: {plain_text(error.problems[0].message)}")
            return False
        return True

    def _sum_up(self) -> None:
        options, tally = self.options, self.tally
        if self.scores:
            self.scores.tell()
        if tally.skipped:
            cases = "case" if tally.skipped == 1 else "cases"
            console.complain(f"Skipped {tally.skipped} {cases} not of kind {options.kind}.")
        # Warnings that went to a file or a program would otherwise pass unseen.
        unseen = bool(options.output) or options.writer != "table"
        many = tally.total > 1 and (not unseen or tally.solved < tally.total)
        if options.check or many or (tally.warned and unseen):
            console.complain(tally.sentence(options.check))
        if options.output and self._nothing_to_keep():
            console.complain(f"No case was solved, so any earlier {options.output} is unchanged.")


def _is_of_another_kind(document: Document, kind: str) -> bool:
    try:
        return find_kind(value_at(document.tree, "kind")) != kind
    except CaseError:
        return False
