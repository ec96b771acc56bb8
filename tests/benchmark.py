"""Each pair of the performance page, measured side by side on a made-up fleet: python run.py benchmark

The PostgreSQL pair needs PORTFOLIO_TEST_POSTGRES. Peak memory is measured on Linux and macOS.
"""

import compileall
import contextlib
import datetime as dt
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from portfolio import Database
from portfolio.analysis.ranking import COLUMNS
from portfolio.api.arguments import settings_from
from portfolio.assessment.hazard_catalogue import built_in
from portfolio.assessment.methods.detailed import Detailed
from portfolio.assessment.platforms import platforms_of
from portfolio.register.asset_register import read_register
from portfolio.reliability.regions import REGIONS
from tests import reference
from tests.benchmark_season import cost, seasons
from tests.support import COMMAND, ROOT, find_public_file, made_up_fleet, postgres_schema

REPEATS = 5
PEER_SAMPLE = 200

# The peer computes nothing: a column that the register lacks is filled from one of the same kind.
PANDAS_PEER = f"""
import pandas as pd
fleet = pd.read_excel("fleet.xlsx", engine="openpyxl")
stand_in = dict.fromkeys(("region", "method", "verdict", "flags"), fleet["operator"]) | {{"reason": None}}
names = {COLUMNS}
columns = {{name: fleet[name] if name in fleet else stand_in.get(name, fleet["rsr"] / 7) for name in names}}
pd.DataFrame(columns).to_{{}}
"""
MAIN = "from portfolio.cli import main; main()"
NO_SCREENING = """
import gc
gc.set_threshold(200_000, 20, 20)  # as the command does before it loads anything
from portfolio.assessment.methods.screening import Screening
Screening.claims = lambda platforms: platforms.threshold < 0
"""


def run(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(*works, repeats=REPEATS):
    """Each work gives its own time. They take turns, so that a busy spell falls on all."""
    return [
        statistics.median(times)
        for times in zip(*([work() for work in works] for _ in range(repeats)), strict=True)
    ]


def process(*command):
    return lambda: timed(lambda: run(*command))


def review(path, runner=run):
    Path("review.db").unlink(missing_ok=True)
    return runner(*COMMAND, "--db", "review.db", "review", path, "-o", "report.xlsx")


def show(work, ours, beside, theirs, ratio):
    print(f"| {work} | {ours:.3g} s | {beside} | {theirs:.3g} s | {ratio} |", flush=True)


def core():
    fleet = made_up_fleet(20_000).dropna(subset="c1")
    register = read_register(fleet)
    model = Detailed(platforms_of(register, np.arange(len(fleet)), settings_from({}), built_in()))

    def ours():
        structures = model.structures[:]  # a copy that has cached nothing
        structures.pf(model.capacity, 0.1), structures.pf_form(model.capacity, 0.1)

    inputs = ["water_depth_ft", "rsr", "deck_height_ft", "c1", "c2", "c3", "c4"]
    rows = np.flatnonzero(np.isin(model.platforms.sites.region, REGIONS))[:PEER_SAMPLE]
    platforms = [
        reference.Platform(model.platforms.sites.region[row], **fleet.iloc[row][inputs]) for row in rows
    ]
    study = model.structures.pf_form(model.capacity, 0.1)[rows]

    def per_platform(limit_states, built=False):
        """Seconds for the fleet, from the platforms where the search does not stall on a kink."""
        times, pfs = [], np.full(len(rows), np.nan)
        for index, limit_state in enumerate(limit_states):
            with contextlib.suppress(RuntimeError, TypeError):
                start = time.perf_counter()
                event = limit_state if built else reference.failure(limit_state)
                pfs[index] = reference.form(event, [2.5, -0.5]).getEventProbability()
                times.append(time.perf_counter() - start)
        assert (abs(pfs / study - 1) < 2e-3).mean() > 0.9, "the peer must solve the same problem"
        return statistics.mean(times) * len(fleet)

    formulas = [p.limit_state() for p in platforms]
    functions = [lambda x, p=p: [p.sigma * (x[1] - p.margin(x[0]))] for p in platforms]
    events = [reference.failure(formula) for formula in formulas]
    peers = {
        "OpenTURNS FORM, given each limit state as a Python function": lambda: per_platform(functions),
        "the same, given each as a formula to compile": lambda: per_platform(formulas),
        "the same, timing only the search on a compiled formula": lambda: per_platform(events, built=True),
    }
    mine, *others = medians(lambda: timed(ours), *peers.values())
    for beside, theirs in zip(peers, others, strict=True):
        show(
            "Integral and FORM, 10,000 Detailed",
            mine,
            beside,
            theirs,
            f"{theirs / mine:.0f} times faster",
        )


def reviews():
    peers = (
        process(sys.executable, "-c", PANDAS_PEER.replace("to_{}", f"to_{call}"))
        for call in ('excel("peer.xlsx", engine="openpyxl", index=False)', 'csv("peer.csv", index=False)')
    )
    ours, workbook, text = medians(lambda: timed(lambda: review("fleet.xlsx")), *peers)
    show(
        "`review`, 10,000 rows",
        ours,
        "pandas and openpyxl read it and write the ranking's columns",
        workbook,
        f"{ours / workbook:.2f}",
    )
    show("The same", ours, "the same, writing CSV instead of a workbook", text, f"{ours / text:.2f}")
    made_up_fleet(100_000).to_excel("large.xlsx", index=False)
    (large,) = medians(lambda: timed(lambda: review("large.xlsx")), repeats=2)
    memory = ""
    if os.name != "nt":
        memory = f", {review('large.xlsx', cost).peak_mb / 1000:.2f} GB"
    show(
        "`review`, 100,000 rows",
        large,
        "10,000 rows",
        ours,
        f"{large / ours:.1f}{memory}",
    )


def agency_export():
    found = find_public_file("bsee_platform_structures.csv")
    if found is None:
        print("| The agency's export | not measured: set PORTFOLIO_TEST_DATA | | | |")
    return found


def screening():
    if not (export := agency_export()):
        return

    def reviewing(program):
        Path("review.db").unlink(missing_ok=True)
        return process(
            sys.executable, "-c", program, "--db", "review.db", "review", export, "-o", "report.xlsx"
        )()

    ours, without = medians(lambda: reviewing(MAIN), lambda: reviewing(NO_SCREENING + MAIN), repeats=9)
    show(
        "`review` of the agency's export",
        ours,
        "the same with screening taken out",
        without,
        f"{ours / without:.2f}",
    )


def databases():
    def both(location):
        return timed(
            lambda: [
                run(*COMMAND, "--db", location, *step) for step in (["import", "fleet.xlsx"], ["assess"])
            ]
        )

    def on_postgres():
        with postgres_schema() as location:
            return both(location)

    if not os.environ.get("PORTFOLIO_TEST_POSTGRES"):
        print("| `import` and `assess` on PostgreSQL | not measured: set PORTFOLIO_TEST_POSTGRES | | | |")
        return
    postgres, sqlite = medians(on_postgres, lambda: both(f"{time.time_ns()}.db"))
    show(
        "`import` and `assess`, 10,000 rows, PostgreSQL",
        postgres,
        "SQLite",
        sqlite,
        f"{postgres / sqlite:.2f}",
    )


def ranks():
    db, fleet = Database("many.db"), made_up_fleet(10_000)
    for year in range(51):
        if year % 10 == 0:
            db.import_register(fleet, as_of=dt.date(2020, 1, 1 + year // 10))
        db.assess()
        if year == 0:
            shutil.copy("many.db", "one.db")
    many, one = medians(*(process(*COMMAND, "--db", name, "rank") for name in ("many.db", "one.db")))
    show("`rank`, 50 earlier runs stored", many, "one run", one, f"{many / one:.2f}")


def rank_over_imports():
    for size in (300, 10_000):
        db = Database(f"rank{size}.db")
        db.import_register(made_up_fleet(size))
        db.assess()
        ours, imports = medians(
            process(*COMMAND, "--db", f"rank{size}.db", "rank"),
            process(sys.executable, "-c", "import pandas, sqlalchemy"),
            repeats=15,
        )
        beside = '`python -c "import pandas, sqlalchemy"`'
        show(f"`rank`, {size:,} rows", ours, beside, imports, f"{ours / imports:.2f}")


def packs():
    if not (export := agency_export()):
        return
    review(export)
    report = (*COMMAND, "--db", "review.db", "report")
    ours, whole = medians(process(*report, "--by-operator", "packs"), process(*report), repeats=3)
    work = f"`report --by-operator` on the agency's export, {len(os.listdir('packs'))} workbooks"
    show(work, ours, "its one `report`", whole, f"{ours / whole:.1f}")


def plans():
    fleet, random = made_up_fleet(500), np.random.default_rng(2)
    db = Database("plan.db")
    db.import_register(fleet.assign(consequence=random.uniform(1e7, 5e8, len(fleet))))
    db.assess()
    options = fleet.loc[fleet.index.repeat(4), ["platform_id", "rsr"]].assign(action="Strengthen")
    gain = random.uniform(0.05, 0.6, len(options))
    options["rsr"] += gain
    options["cost"] = (gain * random.uniform(5e6, 2e7, len(options))).round(-3)
    options.to_csv("options.csv", index=False)
    plan = (*COMMAND, "--db", "plan.db", "plan", "options.csv", "--budget", "400M")
    assert "proof" not in run(*plan), "the solver must prove its plan the best"
    ours, rank = medians(process(*plan), process(*COMMAND, "--db", "plan.db", "rank"))
    show("`plan`, 2,000 options", ours, "`rank`", rank, f"{ours / rank:.1f}")


def start_up():
    script = shutil.which("portfolio", path=Path(sys.executable).parent)
    ours, bare = medians(process(script, "--help"), process(sys.executable, "-c", "import click"), repeats=21)
    show("`portfolio --help`", ours, '`python -c "import click"`', bare, f"{ours / bare:.2f}")


def main():
    compileall.compile_dir(ROOT / "portfolio", quiet=1)  # as pip does when it installs
    every = (core, reviews, screening, packs, plans, seasons, databases, ranks, rank_over_imports, start_up)
    pairs = {pair.__name__: pair for pair in every}
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work | Time | Beside | Time | Ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.chdir(folder)
        made_up_fleet(10_000).to_excel("fleet.xlsx", index=False)
        for name in sys.argv[1:] or pairs:
            pairs[name]()


if __name__ == "__main__":
    main()
