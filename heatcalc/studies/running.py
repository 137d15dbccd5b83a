"""Turns documents into results. A failure is a result too, so that a batch goes on."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from heatcalc.case.documents import Document
from heatcalc.case.tree import Exact, Node, Tree, line_of, value_at, with_value
from heatcalc.core.errors import CaseError, HeatcalcError, Problem, SolveError
from heatcalc.core.findings import Fitted, Input
from heatcalc.core.names import normalise
from heatcalc.core.progress import report_progress
from heatcalc.core.result import Result
from heatcalc.core.working import Notice
from heatcalc.solvers.reading import CaseReader, identify, read_case, survey_case
from heatcalc.studies.together import FEWEST, Point, solve_together

# With this set, an unexpected exception keeps its traceback.
DEBUG_SWITCH = "HEATCALC_DEBUG"
_MOST_VAIN_ATTEMPTS = 3  # in a row, at solving a sweep's points together


@dataclass(frozen=True)
class Request:
    """What the command line asks of every case."""

    kind: str | None = None
    settings: Sequence[tuple[str, Node]] = ()
    sweeps: Sequence[tuple[str, Node]] = ()
    compare: bool = False
    check: bool = False


class Task(NamedTuple):
    """One result's worth of work: a case, or one point of a sweep."""

    document: Document
    point: Point = ()
    inputs: tuple[Input, ...] = ()
    warnings: tuple[Notice, ...] = ()
    error: HeatcalcError | None = None
    fitted: tuple[Fitted, ...] = ()


def run_document(document: Document, request: Request) -> Iterator[Result]:
    for task in tasks_of(document, request):
        yield from run_tasks([task], request)


def tasks_of(document: Document, request: Request) -> Iterator[Task]:
    try:
        document = document._replace(tree=_as_requested(document.tree, request))
        if document.problems:
            raise CaseError([*document.problems, *_further_problems(document, request)])
        is_sweep = value_at(document.tree, "sweep") is not None
        tasks = _points(document, request) if is_sweep else [Task(document)]
        if value_at(document.tree, "fit") is not None:
            tasks = _fitted(list(tasks), request)
        yield from tasks
    except Exception as error:
        yield Task(document, error=as_refusal(error))


def _as_requested(tree: Tree, request: Request) -> Tree:
    if not tree:
        return tree
    for path, value in request.settings:
        tree = with_value(tree, path, value)
    if request.sweeps:
        own = value_at(tree, "sweep")
        replaced = {normalise(path) for path, _ in request.sweeps}
        kept = own.items() if isinstance(own, dict) else ()
        block = {path: node for path, node in kept if normalise(path) not in replaced}
        tree = with_value(tree, "sweep", block | dict(request.sweeps))
    return tree


def _further_problems(document: Document, request: Request) -> list[Problem]:
    try:
        return survey_case(document.tree, request.kind, []) if document.tree else []
    except CaseError as error:
        return error.problems


def _points(document: Document, request: Request) -> Iterator[Task]:
    from heatcalc.studies.sweep import Sweep

    sweep = Sweep(document.tree, request.kind, document.source)
    sweep.refuse_lasting_mistakes()
    for index, point in enumerate(sweep.points()):
        report_progress("points", index, sweep.size)
        error = CaseError(point.problems) if point.problems else None
        yield Task(document, point.nodes, point.inputs, point.warnings, error)


def _fitted(tasks: list[Task], request: Request) -> list[Task]:
    from heatcalc.studies.fit import Fit

    tree = tasks[0].document.tree
    identify(tree, request.kind)
    runner = _Runner(with_value(tree, "uncertainty", None), Request(request.kind))
    runs = [task.point for task in tasks if not task.error]
    if not runs:
        return tasks
    nodes, fitted, warnings = Fit(tree, request.kind).to(runs, runner.solve)
    return [
        task._replace(point=task.point + nodes, warnings=task.warnings + warnings, fitted=fitted)
        for task in tasks
    ]


def run_tasks(tasks: Iterable[Task], request: Request) -> Iterator[Result]:
    """In order. Neighbouring points of a sweep are solved together where they can be."""
    for _, neighbours in groupby(tasks, lambda task: (id(task.document.tree), task.error)):
        group = list(neighbours)
        runner = _runner_of(group[0].document.tree, request)
        solved = runner.solve_many([task.point for task in group])
        for index, task in enumerate(group):
            yield _finished(task, runner, solved.get(index))


class _Runner:
    """Solves one case, or the points of its sweep."""

    def __init__(self, tree: Tree, request: Request) -> None:
        self.tree, self.request = tree, request
        self.blocks = blocks = {normalise(key): node for key, node in tree.items()}
        self._is_study = (
            request.compare
            or any(blocks.get(name) is not None for name in ("solve", "measured"))
            or bool(blocks.get("uncertainty"))
        )
        self._reader = CaseReader(request.kind)
        self._vain_attempts = 0

    def solve(self, point: Point) -> Result:
        tree = self.tree
        for path, node in point:
            tree = with_value(tree, path, node)
        if self._is_study or any(path.startswith("measured.") for path, _ in point):
            return _study(tree, self.request, self._reader)
        return (self._reader.read(tree) if point else read_case(tree, self.request.kind)).solve()

    def solve_many(self, points: list[Point]) -> dict[int, Result]:
        if len(points) < FEWEST or self._is_study or self._vain_attempts == _MOST_VAIN_ATTEMPTS:
            return {}
        solved = solve_together(self.solve, points)
        self._vain_attempts = 0 if solved else self._vain_attempts + 1
        return solved


_last_runner = threading.local()


def _runner_of(tree: Tree, request: Request) -> _Runner:
    """The same one for as long as the tasks are the points of one sweep."""
    last: _Runner | None = getattr(_last_runner, "value", None)
    if last is None or last.tree is not tree or last.request is not request:
        last = _last_runner.value = _Runner(tree, request)
    return last


def _finished(task: Task, runner: _Runner, result: Result | None) -> Result:
    """The task's result, which is found here unless it is given, with its checks and labels."""
    document, request = task.document, runner.request
    try:
        if task.error:
            raise task.error
        if result is None:
            result = runner.solve(task.point)
        result.warnings += task.warnings
        result.fitted = task.fitted
    except Exception as error:
        result = _failure(document, request, as_refusal(error))
    if request.check and runner.blocks.get("expect") is not None:
        result = _checked(result, document, request)
    result.inputs = task.inputs
    _label(result, document, runner.blocks)
    return result


def _study(tree: Tree, request: Request, reader: CaseReader) -> Result:
    """Solve, then the other studies, each as the case or the command asks."""
    from heatcalc.studies.compare import add_comparison
    from heatcalc.studies.measured import add_measured
    from heatcalc.studies.searches import read_search
    from heatcalc.studies.uncertainty import Propagation

    kind = request.kind

    def plain(tree: Tree) -> Result:
        return reader.read(tree).solve()

    search = read_search(tree, kind, plain) if value_at(tree, "solve") is not None else None
    if search is None:
        reader.read(tree)  # its own mistakes come before those that follow from them
    propagation = None
    if value_at(tree, "uncertainty"):
        propagation = Propagation(tree, kind, search.paths if search else [])
    result = search.solve(tree) if search else plain(tree)
    if propagation and search:
        propagation.add_to(result, tree, lambda varied: search.solve_near(varied, result))
    elif propagation:
        propagation.add_to(result, tree, plain)
    add_measured(result, tree)
    if request.compare:
        for solved in result.all_solved:
            tree = with_value(tree, solved.path, Exact(solved.value))
        add_comparison(result, tree, kind, plain)
    return result


def _checked(result: Result, document: Document, request: Request) -> Result:
    from heatcalc.studies.expect import expects_error, misses

    try:
        if not result.error or expects_error(document.tree):
            result.misses = list(misses(result, document.tree))
    except CaseError as error:
        return _failure(document, request, error)
    return result


def as_refusal(error: Exception) -> HeatcalcError:
    if isinstance(error, HeatcalcError):
        return error
    if os.environ.get(DEBUG_SWITCH):
        raise error
    return SolveError(f"heatcalc failed ({error!r}). Please report it as a bug.")


def _failure(document: Document, request: Request, error: HeatcalcError) -> Result:
    """A failed result, with each problem on its line."""
    located = [
        problem._replace(line=problem.line or line_of(document.tree, problem.key) or document.line)
        for problem in dict.fromkeys(error.problems)
    ]
    if document.guessed_encoding:
        hint = f" The file was read as {document.guessed_encoding}; try saving it as UTF-8."
        located = [p._replace(text=p.text + hint * _quotes_odd_text(p)) for p in located]
    located.sort(key=lambda problem: problem.line or 0)
    public = CaseError if isinstance(error, CaseError) else SolveError
    result = Result(kind=request.kind, error=public(located))
    try:
        declared = identify(document.tree, request.kind)
    except CaseError:
        return result
    result.kind, result.type = declared.kind, declared.name
    return result


def _quotes_odd_text(problem: Problem) -> bool:
    return not "".join([problem.key or "", *problem.text.split("'")[1:2]]).isascii()


def _label(result: Result, document: Document, blocks: Tree) -> None:
    title, note = blocks.get("title"), blocks.get("note")
    result.title = title.strip() if isinstance(title, str) else None
    result.note = note.strip() if isinstance(note, str) else None
    result.source, result.line, result.case = document.source, document.line, document.tree
    if document.guessed_encoding and not f"{result.title}{result.note}".isascii():
        result.notes.append(
            f"The file's encoding was guessed to be {document.guessed_encoding}. If its title or "
            "note looks wrong, save it as UTF-8."
        )
