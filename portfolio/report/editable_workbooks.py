"""Workbooks for the user to fill in or edit: the register's template, and hazard curves."""

import pandas as pd

from portfolio.assessment.hazard_catalogue import INDICATIVE, built_in, points_of
from portfolio.calibration.basins import OTHER_BASINS
from portfolio.inputs.hazard_file import CURVES
from portfolio.register.asset_register import read_register
from portfolio.register.register_fields import FIELDS, FLOATING_TYPES
from portfolio.reliability.hazard_set import HazardSet
from portfolio.reliability.regions import ZONES
from portfolio.report.headings import GENERAL, TEXT, Heading
from portfolio.report.workbook_writer import WorkbookWriter, build, write_text
from portfolio.resources import SEEDS
from portfolio.tables.table_schema import Field
from portfolio.tables.values.units import own_unit

EXAMPLE_CREDIT = (
    "The 19 platforms of Table 6.1 in Energo Engineering's 2009 study for the US Minerals Management Service "
    "(TA&R project 609). UR<1 marks the four that had only a member check, and so have no RSR."
)
_VALIDATED_ROWS = 5000


def header_of(field: Field) -> str:
    unit = own_unit(field.quantity) if field.kind == "number" else ""
    return f"{field.label} ({unit})" if unit else field.label


def described(field: Field) -> str:
    limits = (
        f" Plausible: {field.low:,.9g} to {field.high:,.9g}."
        if field.kind == "number" and field.high < 1e9
        else ""
    )
    return field.help + limits


def _spec(field: Field) -> Heading:
    width = {"region": 30, "operator": 22}.get(field.name, 13)
    return Heading(header_of(field), TEXT if field.textual else GENERAL, width)


def _example() -> pd.DataFrame:
    register = read_register(SEEDS / "examples" / "study_platforms.csv")
    given = register.as_given().assign(installed=register.values["installed"].dt.year.astype(str) + "s")
    return pd.concat([given, register.extras], axis=1)


def template(example: bool) -> bytes:
    rows = _example() if example else pd.DataFrame(columns=[field.name for field in FIELDS])
    lists = {field.name: field.choices for field in FIELDS if field.choices} | {
        "region": (*ZONES, *OTHER_BASINS),
        "structure_type": ("FIXED", "CAIS", "WP", *FLOATING_TYPES),
        "rsr_criteria": tuple(built_in().versions),
    }

    def fill(book: WorkbookWriter) -> None:
        specs = {name: Heading(name, GENERAL, 14) for name in rows.columns} | {
            field.name: _spec(field) for field in FIELDS
        }
        sheet = book.table("Register", rows, frozen=2, specs=specs, if_empty="")
        sheet.fit_to_pages(2, 0)
        for col, field in enumerate(FIELDS):
            # Text format keeps 007 as typed. A date column stays General, where a year is not shown as 1905.
            sheet.set_column(
                col, col, _spec(field).width, book.style(num_format=TEXT) if field.textual else None
            )
            rule: dict[str, object] = {
                "validate": "any",
                "input_title": field.label,
                "input_message": described(field)[:255],
            }
            if field.name in lists:
                letter = chr(ord("A") + list(lists).index(field.name))
                source = f"=Lists!${letter}$1:${letter}${len(lists[field.name])}"
                rule |= {
                    "validate": "list",
                    "source": source,
                    "error_type": "stop" if field.choices else "information",
                }
            elif field.kind in ("number", "latitude", "longitude"):
                rule |= {
                    "validate": "decimal",
                    "criteria": "between",
                    "minimum": field.low,
                    "maximum": field.high,
                    "error_type": "warning",
                }
            sheet.data_validation(1, col, _VALIDATED_ROWS, col, rule)
            sheet.write_comment(0, col, described(field), {"x_scale": 2, "y_scale": 1.3})
        about = [
            (
                "Filling it in",
                "One row for each platform. It needs an id or a name, a region or position, a depth and an "
                "RSR. Other columns may be deleted, and your own come back in the report. For metres, "
                "change (ft) to (m) in the header.",
            )
        ]
        about += [("The example", EXAMPLE_CREDIT)] * example
        book.facts(
            "Notes",
            {"About": about, "The columns": [(header_of(field), described(field)) for field in FIELDS]},
        )
        choices = book.workbook.add_worksheet("Lists")
        choices.hide()
        for col, values in enumerate(lists.values()):
            for row, value in enumerate(values):
                write_text(choices, row, col, value)

    return build(fill, "Asset register", replaceable=False)


def curves_workbook(hazard: HazardSet) -> bytes:
    points = points_of(hazard.curves)
    fields = [CURVES.by_name[name] for name in points.columns]

    def fill(book: WorkbookWriter) -> None:
        book.table("Curves", points, specs={field.name: _spec(field) for field in fields})
        about = [
            ("Hazard set", hazard.label),
            (
                "To use it",
                "Edit the sheet Curves, run `portfolio hazard import FILE --name NAME`, and assess with "
                "--criteria NAME.",
            ),
            *[("Caution", INDICATIVE)] * hazard.indicative,
        ]
        book.facts(
            "Notes", {"About": about, "The columns": [(header_of(field), field.help) for field in fields]}
        )

    return build(
        fill, "Hazard curves", "Indicative hazard curves." if hazard.indicative else "", replaceable=False
    )
