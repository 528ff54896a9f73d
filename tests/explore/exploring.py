"""A small working folder, and a client of the app on it."""

import html
import re
from contextlib import chdir, contextmanager

import yaml

import plates
from plates.explore.app import opened_app

MARKUP = "<script>alert(1)</script><b>x</b>"
OWN_MODEL = '''
import time
from pathlib import Path

import plates


@plates.model({"twice": "<i>twice</i> the value"})
def double(value: float = 1.0, seconds: float = 0.0):
    """Doubles <b>slowly</b>."""
    time.sleep(seconds)
    return {"twice": 2 * value}
'''
STUDIES = {
    "cube": {
        "title": MARKUP,
        "model": "panel",
        "fixed": {"sigma_x": 1},
        "sweep": {
            "aspect": {"from": 0.5, "to": 1.3, "points": 17},
            "psi": [0, 0.5, 1],
            "sigma_y": [0, 0.5, 1],
            "nu": [0.2, 0.3],
        },
    },
    "gaps": {"model": "panel", "fixed": {"aspect": 1}, "sweep": {"sigma_x": [-1.5, 1, 2]}},
    "listed": {
        "model": "panel",
        "fixed": {"sigma_x": 1},
        "cases": [{"case": MARKUP, "aspect": 1}, {"case": "short", "aspect": 0.5}],
    },
    "own": {"model": "mine.py:double", "sweep": {"value": [1, 2]}},
}
SCHEDULE = f"""name,a,b,t,fy,tau
{MARKUP},2000,1000,8,355,130
=1+1,2000,1000,12,355,130
typo,2000,1000,twelve,355,130
"""


def store(root, name, dataset):
    (path := root / "results" / name).parent.mkdir(parents=True, exist_ok=True)
    dataset.to_netcdf(path)


@contextmanager
def app_in(root):
    (root / "config/studies").mkdir(parents=True)
    (root / "mine.py").write_text(OWN_MODEL)
    with chdir(root):
        for name, study in STUDIES.items():
            text = yaml.safe_dump(study, sort_keys=False)
            (root / f"config/studies/{name}.yaml").write_text(text)
            cases = {"cases": study["cases"]} if "cases" in study else {}
            dataset = plates.sweep(
                study["model"], study.get("sweep", {}), **study.get("fixed", {}), **cases
            )
            dataset.attrs |= {"study": text, "title": study.get("title", name)}
            store(root, f"{name}/dataset.nc", dataset)
        with opened_app() as app:
            yield app


class Visitor:
    def __init__(self, app):
        self.client, self.token = app.test_client(), app.config["TOKEN"]
        self.root = app.config["FOLDER"].root

    def get(self, path, asked=None, **options):
        return self.client.get(path, query_string={"token": self.token} | (asked or {}), **options)

    def post(self, path, asked=None, **options):
        return self.client.post(path, query_string={"token": self.token} | (asked or {}), **options)

    def work(self, path, asked):
        answer = self.post(path, asked)
        while answer.status_code == 202:
            answer = self.client.get(attribute("data-job", answer.text))
        return answer


def attribute(name, page):
    return html.unescape(re.search(rf"""{name}=(["'])(.*?)\1""", page)[2])


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", page.replace("<td", " <td"))).split())


def blocks(page):
    return [html.unescape(each) for each in re.findall(r"<pre[^>]*>(.*?)</pre>", page, re.DOTALL)]
