"""A model's symbols, meanings and units, narrowed to what one chart shows, and their definitions.

A model's declaration must cover every use of it. A chart knows more: that σ_x is 1, so that the
factor k is a buckling coefficient, or that the load is a force, so that its unit is P and not q.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from plates.charts.notation import EDGE_NAMES, Term
from plates.models.declare.model import Model
from plates.models.declare.own import is_own
from plates.studies.data.described import SCATTERED
from plates.studies.data.grid import Grid
from plates.studies.data.listed import CASE
from plates.studies.spec.chart import Chart

Changes = dict[str, dict[str, Any]]  # to the fields of each quantity
Shown = Callable[[str], tuple[Any, ...]]  # the values of a parameter that a chart shows

_IN_EULER_STRESSES = ", in σ_e"
_FORCES, _PRESSURES = {"patch", "point", "ring"}, {"uniform", "hydrostatic", "trapezoidal", "sine"}
_OF_A_FORCE = {"q{}⁴/D": "P{}²/D", "q{}³/D": "P{}/D", "q{}²": "P", "q{}": "P/{}"}
# A model's advice on what to type, and its words for uses that no chart shows.
_FOR_A_STUDY_FILE = re.compile(
    r"; (one for all|one value|left out|0 finds|0 is the whole|B is )[^;]*"
    r"|, for a reference stress of 1|, in place of [at]$"
)
_PER_D = "t³/[12(1 − ν²)]"
# What a definition may itself use, by the pattern that shows it does.
_STIFFNESSES = {
    r"σ_e\b": Term("σ_e", "Euler stress π²D/(b²t)"),
    r"(?<![A-Z])D\b": Term("D", f"plate stiffness E{_PER_D}, for a thickness t"),
}
_OTHERS = {
    r"B/cD": Term(
        "B",
        f"stiffness EI of one stiffener, so I = γ′c{_PER_D}. Other charts use B/bD = γ′c/b, "
        "or B/aD = γ′/(n + 1)",
    ),
    r"B/aD": Term(
        "B",
        f"stiffness EI of one stiffener, so I = γa{_PER_D}. Other charts use B/bD = γa/b, "
        "or B/cD = γ(n + 1) with the spacing c",
    ),
    r"EI/bD": Term("I", f"second moment of area of one stiffener or beam, γb{_PER_D}"),
    r"\bc[br]/D|2D/cl": Term("c", "the spring's moment per unit length and per radian"),
    r"\bk[br]⁴/D": Term("k", "the foundation's pressure per unit deflection"),
    r"\bNr²/D": Term("N", "radial force per unit length"),
    r"ω.*ρ": Term("ω, ρ", "circular frequency in rad/s, and density"),
    r"^m_.*\[(q[br]²|pl²|P)\]": Term("m", "a moment per unit width"),
}


def shown_model(chart: Chart, grid: Grid) -> Model:
    model = grid.model
    if not is_own(model.name):
        for narrow in (_advice, _stresses, _load, _edges, _disc):
            model = _changed(model, narrow(model, lambda name: chart.values(grid, name)))
    return _changed(model, {chart.plotted[0]: {"symbol": chart.symbol}}) if chart.symbol else model


def _changed(model: Model, changes: Changes) -> Model:
    return replace(
        model,
        parameters=tuple(replace(p, **changes.get(p.name, {})) for p in model.parameters),
        outputs=tuple(replace(o, **changes.get(o.name, {})) for o in model.outputs),
    )


def _advice(model: Model, _: Shown) -> Changes:
    meanings = {p.name: p.meaning for p in model.parameters}
    meanings |= {output.name: output.meaning for output in model.outputs}
    return {name: {"meaning": _FOR_A_STUDY_FILE.sub("", text)} for name, text in meanings.items()}


def _disc(model: Model, shown: Shown) -> Changes:
    """Whether it has a hole, and which of its modes is meant."""
    changes: Changes = {}
    if "inner_radius" in model.inputs and shown("inner_radius") == (0,):
        for each in model.outputs:
            if (meaning := each.meaning.removesuffix(", or at a hole's edge")) != each.meaning:
                changes[each.name] = {"meaning": meaning}
    for each in model.outputs:
        if each.meaning.endswith("the mode asked for"):
            mode = "axisymmetric mode" if shown("nodal_diameters") == (0,) else "mode n"
            changes[each.name] = {"meaning": each.meaning.replace("mode asked for", mode)}
    return changes


def _stresses(model: Model, shown: Shown) -> Changes:
    """Where a factor multiplies them and one is 1, they are ratios to that one."""
    stresses = [each for each in model.parameters if _IN_EULER_STRESSES in each.meaning]
    factor = next((o for o in model.outputs if "factor on the given stresses" in o.meaning), None)
    unit = next((each for each in stresses if factor and shown(each.name) == (1,)), None)
    changes: Changes = {
        each.name: {
            "symbol": f"{each.symbol}/{unit.symbol if unit else 'σ_e'}",
            "meaning": each.meaning.replace(_IN_EULER_STRESSES, ""),
        }
        for each in stresses
    }
    if unit and factor:
        critical = unit.symbol + (",cr" if "_" in unit.symbol else "_cr")
        meaning = f"buckling coefficient {critical}/σ_e, where {unit.symbol} is the "
        changes[factor.name] = {"meaning": meaning + changes[unit.name]["meaning"]}
        changes[unit.name] = {"default": 1}  # so it is not listed among the fixed values
    return changes


def _load(model: Model, shown: Shown) -> Changes:
    if "load" not in model.inputs or "q stands for P/" not in model.inputs["load"].meaning:
        return {}
    kinds, meaning = set(shown("load")), model.inputs["load"].meaning
    if kinds <= _PRESSURES:
        last = "; in the units" if "hydrostatic" in kinds else ";"
        return {"load": {"meaning": meaning.split(last)[0]}}
    if not kinds <= _FORCES:
        return {}
    units = {old.format(s): new.format(s) for old, new in _OF_A_FORCE.items() for s in "br"}
    changes = {o.name: {"units": units[o.units]} for o in model.outputs if o.units in units}
    return changes | {"load": {"meaning": "how the total force P is spread"}}


def _edges(model: Model, shown: Shown) -> Changes:
    if "edges" not in model.inputs:
        return {}
    used = set("".join(shown("edges")))
    letters = ", ".join(f"{letter} {word}" for letter, word in EDGE_NAMES.items() if letter in used)
    return {"edges": {"meaning": f"supports at x = 0, y = 0, x = a and y = b: {letters}"}}


def definitions(model: Model, names: Sequence[str]) -> list[Term]:
    """Of these quantities, and of the symbols that their meanings and units bring in."""
    in_words = ("method", CASE, *SCATTERED, *(() if is_own(model.name) else ("edge", "inner_edge")))
    quantities = [model.quantity(name) for name in dict.fromkeys(names) if name not in in_words]
    terms = [Term(each.symbol, each.meaning.rstrip(".")) for each in quantities if each.meaning]
    # A later clause may convert to another rigidity, which is not the chart's own.
    texts = [f"{q.symbol} {q.meaning.split(';')[0]} [{q.units}]" for q in quantities]
    for pattern, term in (_STIFFNESSES if is_own(model.name) else _OTHERS | _STIFFNESSES).items():
        if any(re.search(pattern, text) for text in texts):
            terms.append(term)
            texts += [term.meaning] * (pattern in _STIFFNESSES)
    return terms
