"""Write a release's databases and outputs: python -m tests.releases.freeze PATH_OF_ITS_COMMAND

The command must be that of the release, installed by itself. This needs PORTFOLIO_TEST_POSTGRES and pg_dump.
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from sqlalchemy import make_url

from tests.support import postgres_schema

HERE = Path(__file__).parent
INPUTS = HERE / "inputs"

STEPS = """
import fleet_2023.csv --as-of 2023-12-31
assess
import fleet_2025.csv --as-of 2025-12-31
assess
assess --threshold exposure
import study_platforms.csv --portfolio study --as-of 2009-01-01
assess --portfolio study
assess --portfolio study --assume rsr=1.2
import messy.csv --portfolio messy --as-of 2024-06-30 --map Strength=rsr
assess --portfolio messy
import pushovers.csv --portfolio messy --as-of 2025-06-30 --merge
assess --portfolio messy
hazard import curves.csv --name Ours --base 2INT-MET
calibrate target --safety-cost 2.2e6 --failure-cost 29e6 --people 50 --gdp 14149 --work 0.1 --save manned
assess --portfolio messy --criteria Ours --threshold manned --cov 0.15
storm import track.txt
""".strip().splitlines()

QUESTIONS = (
    [f"rank --run {run}" for run in range(1, 9)]
    + """
rank --run 2 --rank-by risk
rank --run 4 --rank-by study
runs
runs --portfolio messy
trend
trend --platform P-01
trend --portfolio messy
trend --portfolio study --like 5
diff 1 2
diff 1 2 --summary
diff 6 7
diff 6 8
diff 6 8 --summary
explain R6 --run 4
explain R8 --run 4
explain P-02 --run 1
explain 008 --run 6
explain 009 --run 6
explain 015 --run 6
explain 016 --run 8
required-rsr --run 6
required-rsr --run 8 --target 5e-4
deck P-02 --run 1
deck 011 --run 7
hazard show Ours --region Central
hazard show RP2A --version 1
history
history targets
storm list
storm exposure AL992005 --run 6
storm inspect AL992005 --waves waves.csv --run 7
""".strip().splitlines()
)


def run(command, location, line):
    arguments = [command, "--db", location, *shlex.split(line)]
    return subprocess.run(arguments, cwd=INPUTS, check=True, capture_output=True, text=True).stdout


def dump(location):
    """Plain SQL that names no schema, owner or server setting."""
    url = make_url(location)
    schema = url.query["options"].rpartition("=")[2]
    server = url.set(query={}).render_as_string(hide_password=False)
    options = ["--schema", schema, "--no-owner", "--no-privileges", "--rows-per-insert", "1000"]
    text = subprocess.run(["pg_dump", *options, server], check=True, capture_output=True, text=True).stdout
    text = re.sub(r"(?m)^(--|\\|SET |SELECT pg_catalog|CREATE SCHEMA).*\n", "", text)
    return re.sub(r"\n{3,}", "\n\n", text.replace(f"{schema}.", "")).strip() + "\n"


def main(command):
    with tempfile.TemporaryDirectory() as scratch, postgres_schema() as postgres:
        sqlite = str(Path(scratch) / "release.db")
        for line in STEPS:
            run(command, sqlite, line)
            run(command, postgres, line)
        folder = HERE / json.loads(run(command, sqlite, "db status --format json"))[0]["schema"]
        folder.mkdir(exist_ok=True)
        shutil.copy(sqlite, folder / "database.sqlite")
        (folder / "postgres.sql").write_text(dump(postgres), encoding="utf-8")
        answers = (
            f"{json.dumps(line)}: {run(command, sqlite, line + ' --format json')}" for line in QUESTIONS
        )
        (folder / "outputs.json").write_text("{\n" + ",\n".join(answers) + "}\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
