"""A run in counts and sentences, the same in the report and in the terminal."""

from portfolio.assessment.run import Run
from portfolio.names import counted, in_e


def accounting(run: Run) -> dict[str, int]:
    """Where each row below the file's header went."""
    register = run.register
    removed, not_yet = register.absent_on(run.as_of)
    return run.verdict_counts | {
        "removed": int(removed.sum()),
        "not yet installed": int(not_yet.sum()),
        "repeated": register.repeated_rows,
        "totals, notes and repeated headers": register.skipped_rows,
    }


def headline(run: Run) -> str:
    head, threshold = run.headline, run.settings.threshold
    if not head.standing:
        return f"No platform of the register is standing on {run.as_of}."
    if not head.assessed:
        return f"None of the {counted(head.standing, 'standing platform')} could be assessed."
    limit = (
        "the threshold for their category"
        if threshold.by_exposure
        else f"the threshold of {in_e(threshold.pf)} a year"
    )
    text = (
        f"Of {counted(head.assessed, 'platform')} assessed, {head.above:,} "
        f"{'is' if head.above == 1 else 'are'} above {limit}"
    )
    rest = f" Another {head.standing - head.assessed:,} could not be assessed." * (
        head.standing > head.assessed
    )
    return f"{text} and {head.borderline:,} borderline.{rest}"


def findings(run: Run) -> list[str]:
    head, counts = run.headline, accounting(run)
    listed = ", ".join(f"{count:,} {label}" for label, count in counts.items() if count)
    which = f"Run {run.number}, as of" if run.number else "As of"
    lines = [f"{which} {run.as_of}. {headline(run)}", f"{counted(sum(counts.values()), 'row')}: {listed}."]
    if head.assessed:
        lines.append(
            f"Expected losses are {head.expected_losses:.3g} a year, and the fleet's rate is "
            f"{in_e(head.fleet_rate)}. These notional figures compare only roughly with a historical rate."
        )
    if run.settings.assume:
        lines.append(f"This run assumes {run.settings.assumptions} where the register has no usable value.")
    return lines
