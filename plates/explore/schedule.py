"""The page for a schedule: its verdicts, each row's sheet, and the results to download."""

import re
import secrets
import shutil
from collections.abc import Callable
from contextlib import chdir
from functools import partial
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, current_app, render_template, request, send_from_directory
from werkzeug.exceptions import RequestEntityTooLarge

from plates.check.load_cases import basis, panels, tally
from plates.check.results import methods_in
from plates.check.run import examine_rows
from plates.check.schedule import Row, read_schedule
from plates.check.units import Units
from plates.codes.registry import METHODS, find_method
from plates.errors import InputError, within
from plates.explore.guards import SHEET_POLICY
from plates.explore.jobs import started
from plates.io.kinds import Count
from plates.io.progress import progress
from plates.io.spreadsheets import SPREADSHEETS, write_rows
from plates.public import check_panels
from plates.reports.calculation import write_calculation

pages = Blueprint("schedule", __name__, url_prefix="/schedule")

LARGEST_UPLOAD = 10_000_000  # bytes
MOST_ROWS = 5000
_KEPT_UPLOADS = 20
_ELSEWHERE = "Check it with plates check, which has no such limit."
_TOO_LARGE = f"the file is past the limit of {LARGEST_UPLOAD // 10**6} MB. {_ELSEWHERE}"
_SHOWN = ("name", "load_case", "verdict", "utilisation", "governs", "reason", "warning")


@pages.get("")
def page() -> str:
    name, problem = "", ""
    try:
        name = _uploaded().name if "file" in request.args else ""
    except InputError as error:
        problem = str(error)
    limits = {"largest": LARGEST_UPLOAD, "too_large": _TOO_LARGE, "most_rows": MOST_ROWS}
    return render_template("schedule.html", name=name, problem=problem, methods=METHODS, **limits)


@pages.errorhandler(RequestEntityTooLarge)
def _too_large(_: Exception) -> tuple[str, int]:
    return render_template("problem.html", problem=_TOO_LARGE), 413


@pages.post("/upload")
def upload() -> dict[str, str]:
    """The file keeps its name, for the messages and the sheets, but none of its path."""
    file, scratch = request.files["file"], current_app.config["SCRATCH"]
    name = re.sub(r"[^\w .+()-]", "_", re.split(r"[/\\]", file.filename or "")[-1])
    for old in sorted(scratch.iterdir(), key=lambda each: each.stat().st_mtime)[:-_KEPT_UPLOADS]:
        shutil.rmtree(old, ignore_errors=True)
    folder = scratch / (key := secrets.token_hex(8)) / "given"
    folder.mkdir(parents=True)
    file.save(folder / (name[-60:].strip(" .") or "schedule"))
    return {"file": key}


@pages.post("/check")
def check() -> tuple[str, int]:
    return _started("Reading the schedule", "checked.html", _checked)


@pages.post("/sheet")
def sheet() -> tuple[str, int]:
    with within("row"):
        row = Count(1, MOST_ROWS).parse(request.args.get("row", ""))
    return _started("Drawing the sheet", "sheet.html", partial(_sheets, row=row))


@pages.post("/sheets")
def sheets() -> tuple[str, int]:
    return _started("Reading the schedule", "sheets.html", _sheets)


@pages.get("/files/<path:name>")
def written(name: str) -> Response:
    is_sheet = bool(re.fullmatch(r"[0-9a-f]+/[0-9a-f]+/sheet\.html", name))
    response = send_from_directory(current_app.config["SCRATCH"], name, as_attachment=not is_sheet)
    response.headers["Content-Security-Policy"] = SHEET_POLICY
    return response


def _uploaded() -> Path:
    key, scratch = request.args.get("file", ""), current_app.config["SCRATCH"]
    found: list[Path] = list(scratch.glob(f"{key}/given/*")) if key.isalnum() else []
    if not found:
        raise InputError("that schedule is no longer held. Choose the file again.")
    return found[0]


def _started(label: str, template: str, work: Callable[..., dict[str, Any]]) -> tuple[str, int]:
    asked, path = request.args, _uploaded()
    keep, mapped = (
        [s.strip() for s in asked.get(k, "").split(";") if s.strip()] for k in ("keep", "map")
    )
    if not all("=" in each for each in mapped):
        raise InputError("map: write each as HEADING=COLUMN, such as S1=sigma_x.")
    options: dict[str, Any] = {k: asked.get(k) or None for k in ("method", "positive", "encoding")}
    options |= {
        "units": asked.get("units") or "si",
        "keep": keep,
        "map": {h.strip(): c.strip() for h, _, c in (each.rpartition("=") for each in mapped)},
    }
    out = path.parents[1] / secrets.token_hex(8)
    return started(label, template, partial(_beside_the_file, work, path, out, options))


def _beside_the_file(
    work: Callable[..., dict[str, Any]], path: Path, out: Path, options: dict[str, Any]
) -> dict[str, Any]:
    """So that messages name the file as the user does."""
    out.mkdir()
    with chdir(path.parent):
        return work(Path(path.name), out, options) | {"folder": f"{out.parent.name}/{out.name}"}


def _rows(path: Path, options: dict[str, Any]) -> list[Row]:
    named = {"mapped": options["map"], "positive": options["positive"]}
    rows = read_schedule(path, options["encoding"], options["keep"], **named)
    if len(rows) > MOST_ROWS:
        raise InputError(f"{len(rows):,} rows are past the limit of {MOST_ROWS:,}. {_ELSEWHERE}")
    return rows


def _checked(path: Path, out: Path, options: dict[str, Any]) -> dict[str, Any]:
    rows, frame = _rows(path, options), check_panels(path, **options)
    results = frame.astype(object).where(frame.notna(), None).to_dict("records")
    units = frame.attrs["units"]
    headings = [f"{name} [{units[name]}]" if name in units else name for name in frame]
    files = [f"{path.stem}_results{suffix}" for suffix in SPREADSHEETS]
    for file in files:
        write_rows(out / file, headings, (list(each.values()) for each in results))
    return {
        "tally": tally(results),
        "basis": basis(results, methods_in(results)),
        "steels": list(dict.fromkeys(each["steel"] for each in results if each["steel"])),
        "kept": rows[0].kept,
        "rows": [{name: each[name] for name in _SHOWN} for each in results],
        "files": files,
    }


def _sheets(path: Path, out: Path, options: dict[str, Any], row: int = 0) -> dict[str, Any]:
    """All as a PDF; or a page that opens at one row's, with its panel's other load cases."""
    rows, file, place = _rows(path, options), f"{path.stem}_sheets.pdf", 0
    if row > len(rows):
        raise InputError(f"there is no row {row}. Choose one up to {len(rows)}.")
    if row:
        names = [
            {"name": r.values.get("name") or r.place, "load_case": r.values.get("load_case")}
            for r in rows
        ]
        cases = next(each for each in panels(names) if row - 1 in each)
        rows, file, place = [rows[each] for each in cases], "sheet.html", cases.index(row - 1)
    with progress("Checked", len(rows), "rows", logged=False) as advance:
        examined = examine_rows(rows, advance, True, True, find_method(options["method"]))
    with progress("Drew", len(rows), "sheets", logged=False) as advance:
        units = Units(options["units"])
        notice = write_calculation(out / file, path.name, "", rows, examined, units, advance)
    return {"file": file, "notice": notice, "name": examined[0].results["name"], "at": place + 1}
