"""What the atlas and the handbook show: every study's charts, by topic."""

import json
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from plates.studies.study import Study

# Topics not named here follow, in alphabetical order.
_FIRST_TOPICS = (
    "Stiffened webs",
    "Unstiffened panels",
    "Combined stresses",
    "Longitudinal stiffeners",
    "Edge beams",
    "Inelastic buckling",
    "Slabs",
    "Flat slabs",
    "Vibration",
    "Discs",
    "Other shapes",
)


class Shown(NamedTuple):
    name: str
    title: str
    readout: dict[str, Any]


class Entry(NamedTuple):
    study: Study
    charts: list[Shown]


def by_topic(studies: Sequence[Study], results: Path) -> dict[str, list[Entry]]:
    topics = defaultdict(list)
    for study in studies:
        folder = results / study.name / "readouts"
        charts = [
            Shown(name, chart.title, json.loads((folder / f"{name}.json").read_text("utf-8")))
            for name, chart in study.charts.items()
        ]
        topics[study.topic or "Other studies"].append(Entry(study, charts))
    order = [topic for topic in _FIRST_TOPICS if topic in topics]
    return {topic: topics[topic] for topic in (*order, *sorted(set(topics) - set(order)))}
