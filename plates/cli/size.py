"""`plates size`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from plates.check.load_cases import basis, written_utilisation
from plates.check.member import has_flanges
from plates.check.results import methods_in
from plates.check.schedule import read_schedule
from plates.check.sizing.candidates import DENSITY, Choices, stiffener_columns
from plates.check.sizing.choices import read_choices
from plates.check.sizing.results import design_results, sized_results
from plates.check.sizing.run import Sized, panels_of, size_panels, sized_schedule
from plates.check.units import Units
from plates.cli import terminal
from plates.cli.options import (
    AsJson,
    Encoding,
    Keep,
    Map,
    MethodName,
    Positive,
    ResultUnits,
    Schedule,
    Scheduler,
    check_outputs,
    mappings,
)
from plates.codes.method import FAIL, NOT_CHECKED
from plates.errors import within
from plates.io.parsing import cell
from plates.io.progress import progress
from plates.io.spreadsheets import SPREADSHEETS, write_rows
from plates.models.declare.real_panel import FAMILIES

_WHAT_IS_HELD = {
    "stresses": "The stresses are held as given, whatever the sizes; see --hold.",
    "shear": "The shear force is held, so tau follows t. The direct stresses are held as given.",
    "forces": "The panel's own N, M and V are held, so each stress follows its new section.",
}
_OF_A_GIRDER = "A girder keeps its forces, its depth and the widths of its flanges."


def _list_option(what: str) -> Any:
    return typer.Option(metavar="LIST", help=f"{what}.", show_default=False)


def size(
    schedule: Schedule,
    find: Annotated[
        str | None,
        typer.Option(
            metavar="WHAT",
            help="thickness, stiffeners or both; web leaves a girder's flanges as they are. By "
            "default what you list, or else the thickness.",
        ),
    ] = None,
    thicknesses: Annotated[list[str] | None, _list_option("Plates in mm, such as 10,12,15")] = None,
    sections: Annotated[
        list[str] | None, _list_option("Stiffeners, such as 'flat 100x10; flat 120x12'")
    ] = None,
    counts: Annotated[list[str] | None, _list_option("Numbers of them, such as 0,1,2")] = None,
    hold: Annotated[
        str, typer.Option(metavar="WHAT", help="What stays as given: stresses, shear or forces.")
    ] = "stresses",
    runners_up: Annotated[int, typer.Option(min=0, help="How many further designs to show.")] = 2,
    as_json: AsJson = False,
    out: Annotated[
        list[Path] | None,
        typer.Option(help="Write the sized schedule as .csv or .xlsx, or the designs as .json."),
    ] = None,
    units: ResultUnits = "si",
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with status 1 unless every panel gets a design.")
    ] = False,
    encoding: Encoding = None,
    keep: Keep = None,
    mapped: Map = None,
    positive: Positive = None,
    method: MethodName = None,
    scheduler: Scheduler = None,
) -> None:
    """Find the lightest plate thickness or stiffeners with which each panel passes."""
    check_outputs(schedule, out or [], (*SPREADSHEETS, ".json"))
    with within("--units"):
        chosen = Units(units)
    choices = read_choices(find, thicknesses or [], sections or [], counts or [], hold, method)
    rows = read_schedule(
        schedule,
        encoding,
        keep or (),
        required=("a", "b"),
        mapped=mappings(mapped),
        positive=positive,
    )
    panels = panels_of(rows)
    with progress("Sized", len(panels), "panels") as advance:
        sized = size_panels(panels, choices, 1 + runners_up, advance)
    results = [sized_results(each, chosen) for each in sized]
    if as_json:
        terminal.show_json(results)
    else:
        _show(sized, chosen)
        _sum_up(sized, chosen, choices)
        terminal.show_kept(rows[0].kept)
    for path in out or []:
        _write(path, sized, results, states_signs=bool(positive))
    terminal.report_rows(schedule, [each.cases[0].place for each in sized], results)
    if any(each.problem or (strict and not each.passes) for each in sized):
        raise typer.Exit(1)


def _flanges(design: dict[str, Any]) -> str:
    sides = ("top", "bottom") if "tf_top" in design else ()
    sizes = (f"{cell(design[f'bf_{side}'], 4)}x{cell(design[f'tf_{side}'], 4)}" for side in sides)
    return " over ".join(dict.fromkeys(sizes)) or "–"


def _stiffeners(design: dict[str, Any]) -> str:
    parts = []
    for family in FAMILIES:
        count, at, section = (design[name] for name in stiffener_columns(family)[:3])
        if count or at:
            places = f" at {', '.join(map(cell, at))}" if at else ""
            parts.append(f"{count or len(at)} {family}{places}: {section}")
    return "; ".join(parts) or "none"


def _show(sized: Sequence[Sized], units: Units) -> None:
    has_cases = any(len(each.cases) > 1 for each in sized)
    girders = any(has_flanges(each.cases[0].values) for each in sized)
    headings = ["name", "design", f"t\n[{units.name('mm')}]"]
    headings += [*[f"flanges\n[{units.name('mm')}]"] * girders, "stiffeners"]
    headings += [f"mass\n[{units.name('kg')}]", "utilisation", "governs"]
    lines = []
    for panel in sized:
        for rank, trial in enumerate(panel.trials):
            design = design_results(panel, trial, units)
            label = "runner-up" if rank else "lightest" if panel.passes else "NONE PASSES"
            sizes = [cell(design["t"], 4), *[_flanges(design)] * girders]
            sizes += [_stiffeners(design), f"{design['mass']:.1f}"]
            if trial.verdict == NOT_CHECKED and trial.utilisation <= 1:
                label = NOT_CHECKED
            elif trial.verdict == NOT_CHECKED and trial.utilisation != trial.utilisation:
                label, sizes = NOT_CHECKED, ["–"] * len(sizes)
            outcome = [written_utilisation(trial.utilisation), trial.governs]
            name = "" if rank else panel.name
            lines.append([name, label, *sizes, *outcome, *[cell(trial.load_case)] * has_cases])
        if panel.problem:
            lines.append(
                [panel.name, NOT_CHECKED, *"–" * (4 + girders), "bad input", *"–" * has_cases]
            )
    terminal.show_table([*headings, *["load_case"] * has_cases], lines)
    print()


def _sum_up(sized: Sequence[Sized], units: Units, choices: Choices) -> None:
    found = [each for each in sized if each.passes]
    masses = [sum(each.trials[0].mass for each in found)]
    if all(given := [each.given_mass or 0.0 for each in found]):
        masses.append(sum(given))
    weighed = (f"{units.convert(float(m), 'kg'):,.0f} {units.name('kg')}" for m in masses)
    total = f": {', against '.join(weighed)}{' as given' * (len(masses) - 1)}" * bool(found)
    print(f"A design passes for {len(found):,} of {len(sized):,} panels{total}.")
    missed = [each.trials[0] for each in sized if each.trials and not each.passes]
    if any(trial.verdict == FAIL or trial.utilisation > 1 for trial in missed):
        terminal.say("Where none passes, the line shows the nearest design and what governs it.")
    for text in dict.fromkeys(
        f"Not checked ({t.governs}): {t.reason}." for t in missed if t.verdict == NOT_CHECKED
    ):
        terminal.say(text)
    kinds = dict.fromkeys(has_flanges(each.cases[0].values) for each in sized)
    held = (_OF_A_GIRDER if is_girder else _WHAT_IS_HELD[choices.held] for is_girder in kinds)
    terminal.say(f"{' '.join(held)} Steel weighs {DENSITY} kg/m3.")
    chosen = [{**t.national, "method": t.method} for each in sized for t in each.trials]
    terminal.say(basis(chosen, methods_in(chosen)))


def _write(
    path: Path, sized: Sequence[Sized], results: Sequence[dict[str, Any]], states_signs: bool
) -> None:
    if path.suffix.lower() in SPREADSHEETS:
        rows = sized_schedule(sized, states_signs)
        write_rows(path, list(rows[0]), (list(row.values()) for row in rows))
    else:
        terminal.write_json(path, results)
