"""Write the manual's table of register fields from their declarations: python -m tests.write_field_table"""

import re

from portfolio.register.register_fields import FIELDS
from tests.support import ROOT

PAGE = ROOT / "docs" / "register.md"


def with_field_table(page):
    rows = ["| Field | Some other headers | Meaning |", "|---|---|---|"]
    for field in FIELDS:
        headers = [field.label, *filter(None, map(str.strip, field.spellings.split(",")))]
        rows.append(f"| `{field.name}` | {', '.join(headers[:4])} | {field.description} |")
    return re.sub(r"\| Field \|.*?\n\n", lambda _: "\n".join(rows) + "\n\n", page, count=1, flags=re.DOTALL)


if __name__ == "__main__":
    PAGE.write_text(with_field_table(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
