"""A commented study file to start from."""

from pathlib import Path

from plates.errors import InputError
from plates.io.files import replacing
from plates.io.parsing import shown
from plates.models.declare.model import Model


def write_starter(model: Model, path: Path) -> None:
    if not model.example:
        raise InputError(f"{model.name} is your own model. Start from a shipped one's study.")
    if path.exists():
        raise InputError(f"{path} exists, so nothing was written. Name another file with --out.")
    schema = "../schemas/study.schema.json"  # with it an editor completes the keys
    hint = f"# yaml-language-server: $schema={schema}\n" * (path.parent / schema).exists()
    with replacing(path) as partial:
        partial.write_text(hint + _starter(model), encoding="utf-8")


def _further_results(model: Model, swept: str, start: float, stop: float) -> list[str]:
    """Commented out. Those of one paragraph work together, with the rest of the file."""
    main = model.outputs[0].name
    return [
        "#",
        "# Further results. To use one, take the # from its lines.",
        "# derive:",
        f"#   gain: {main} / {main}({swept}={start})",
        "# reduce:",
        f"#   lowest: {{min: {main}, over: {swept}}}  # or max, mean, std, quantile",
        f"#   needed: {{least: gain <= 0.9, over: {swept}}}  # or greatest, share",
        "# fit:",
        f"#   rule: {{output: {main}, form: c1 + c2 * {swept}, side: below}}",
        "#",
        "# In place of the sweep, draw points, and set parameters from names of your own.",
        "# sample: {points: 64, seed: 1, vary: {part: {uniform: [0, 1]}}}  # or normal, ...",
        f"# tie: {{{swept}: {start} + part * ({stop} - {start})}}",
        f"# sensitivity: [{main}]",
    ]


def _starter(model: Model) -> str:
    (swept, (start, stop)), *given = model.example.items()
    fixed, main = dict(given), model.outputs[0].name
    lines = [
        f"# {model.summary}",
        f"# Run snakemake to solve and draw it; plates models {model.name} lists everything.",
        f"title: My {model.name.replace('_', ' ')} study",
        f"model: {model.name}",
        "",
        "# One value each. Any of them may move to sweep instead.",
        "fixed:",
    ]
    for parameter in model.parameters:
        if parameter.name in fixed:
            value = fixed[parameter.name]
            is_bracketed = isinstance(value, str) and value.startswith("[")  # YAML's mark of a list
            setting = f"{parameter.name}: {repr(value) if is_bracketed else shown(value)}"
        else:
            setting = f"# {parameter.name}: {parameter.default_text * parameter.has_value}"
        if parameter.name != swept:
            lines += [f"  # {parameter.meaning}: {parameter.kind}", f"  {setting.rstrip()}"]
    lines += [
        "",
        "# Every combination is solved. An axis is a list, or a range with points or step.",
        "sweep:",
        f"  {swept}: {{from: {start}, to: {stop}, points: 21}}",
        "",
        f"# Outputs: {', '.join(model.variables)}.",
        *_further_results(model, swept, start, stop),
        "",
        "# Further axes become lines and panels; z draws contours.",
        "charts:",
        f"  {main}: {{x: {swept}, y: {main}}}",
    ]
    return "\n".join(lines) + "\n"
