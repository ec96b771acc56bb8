import os
import re
import shlex
import shutil
from pathlib import Path

import click
import pytest

import portfolio
from portfolio.analysis.ranking import COLUMNS
from portfolio.assessment.verdicts import FLAGS
from portfolio.cli import program
from portfolio.resources import SEEDS
from tests.storms.made_up import hurdat2
from tests.support import ROOT, cli, write
from tests.write_field_table import with_field_table

PAGES = {path.name: path.read_text(encoding="utf-8") for path in sorted((ROOT / "docs").glob("*.md"))}


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[page], re.DOTALL)


def commands(group=program, path=()):
    for name, command in getattr(group, "commands", {}).items():
        if not isinstance(command, click.Group) or command.invoke_without_command:
            yield " ".join((*path, name)), command
        yield from commands(command, (*path, name))


@pytest.fixture
def clone():
    shutil.copytree(SEEDS, "seeds")
    write("hurdat2.txt", hurdat2("AL122005", "KATRINA"))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_the_examples_run_and_print_what_the_page_quotes(clone, page):
    lines = "".join(blocks(page, "sh")).splitlines()
    assert all(line.startswith("portfolio ") for line in lines)
    printed = "".join(cli(*shlex.split(line)[1:]).stdout for line in lines)
    assert all(quote in printed for quote in blocks(page, "text") if not quote.startswith("pip "))


def test_the_readmes_main_command_runs(clone):
    (command,) = re.findall(
        r"`python3 run.py (review [^`]+)`", (ROOT / "README.md").read_text(encoding="utf-8")
    )
    assert "R6" in cli(*command.split()).stdout and len(os.listdir("reports")) == 1


def test_the_python_and_toml_examples_run(clone):
    exec("\n".join(blocks("python.md", "python")), {})
    assert Path("2023.xlsx").exists()
    table = portfolio.calibrate_network(write("net.toml", blocks("calibration.md", "toml")[0]))
    assert table["expected_cost"].iloc[-1] == pytest.approx(0.3 * 0.01 * 50e6 + 0.7 * 0.05 * 200e6)


@pytest.mark.parametrize(("name", "command"), list(commands()))
def test_every_command_and_option_is_in_the_manual_and_has_an_example(name, command):
    page = PAGES["commands.md"]
    assert re.search(rf"^\| `{name}[ `]", page, re.MULTILINE)
    for option in command.params:
        assert not isinstance(option, click.Option) or re.search(rf"`{option.opts[-1]}[ `]", page), option
    assert name in command.help.partition("Example")[2]


def test_every_field_result_flag_and_public_name_is_in_the_manual():
    assert PAGES["register.md"] == with_field_table(PAGES["register.md"]), "run tests.write_field_table"
    public = [name for name in (*portfolio.__all__, *dir(portfolio.Database)) if not name.startswith("_")]
    for page, names in (("commands.md", COLUMNS), ("glossary.md", FLAGS), ("python.md", public)):
        assert [name for name in names if f"`{name}`" not in PAGES[page]] == []


@pytest.mark.parametrize(
    "path", [ROOT / "README.md", *(ROOT / "docs" / page for page in PAGES)], ids=lambda path: path.name
)
def test_links_lead_somewhere(path):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")):
        linked = path.parent / target if target else path
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
