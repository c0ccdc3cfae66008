import click

from tavt_tui.cli import output, scores
from tavt_tui.cli.baseline import Baseline
from tavt_tui.cli.options import PATH, Command, Selection, corpus_options, gold_options, json_option
from tavt_tui.cli.run import Run
from tavt_tui.core.errors import Finding, TavtError
from tavt_tui.core.evaluation import CLASSES, Evaluation
from tavt_tui.core.pair import Pair


def _share(ctx: click.Context, param: click.Parameter, value: float | None) -> float | None:
    return value / 100 if value is not None and value > 1 else value


@click.command("eval", cls=Command)
@gold_options("The right links, in any link format.", required=True)
@click.option(
    "--min-f",
    type=click.FloatRange(0, 100),
    callback=_share,
    metavar="F",
    help="Exit with 1 if F is lower: 0.8, or 80.",
)
@click.option(
    "--max-aer",
    type=click.FloatRange(0, 100),
    callback=_share,
    metavar="AER",
    help="Exit with 1 if the AER is higher.",
)
@click.option(
    "--baseline", type=PATH, metavar="FILE", help="An earlier run's --json: list the errors that grew."
)
@click.option(
    "--max-drop",
    type=click.FloatRange(0, 100),
    callback=_share,
    metavar="F",
    help="Exit with 1 if F fell by more than this since --baseline.",
)
@click.option(
    "--on",
    type=click.Choice(CLASSES),
    default="all",
    show_default=True,
    help="The links that --min-f and --max-drop are about.",
)
@click.option(
    "--rows",
    type=click.IntRange(0),
    default=8,
    show_default=True,
    metavar="N",
    help="Rows of the error table.",
)
@click.option(
    "--examples",
    type=click.IntRange(0),
    default=3,
    show_default=True,
    metavar="N",
    help="Of each error in each row.",
)
@click.option(
    "--bootstrap",
    type=click.IntRange(0),
    default=1000,
    show_default=True,
    metavar="N",
    help="Samples for the intervals.",
)
@click.option("--seed", default=1, show_default=True, metavar="N", help="For the bootstrap.")
@click.option("--csv", "as_csv", is_flag=True, help="Print the whole error table as CSV.")
@json_option("Print one JSON object, with the whole error table.")
@corpus_options
def command(
    selection: Selection,
    min_f: float | None,
    max_aer: float | None,
    baseline: str | None,
    max_drop: float | None,
    on: str,
    rows: int,
    examples: int,
    bootstrap: int,
    seed: int,
    as_csv: bool,
    as_json: bool,
) -> int:
    """Score links against a gold standard, over the pairs that it covers, and list the errors by category.

    \b
    Examples:
      tavt eval auto.xml --gold gold.xml
      tavt eval corpus.src-tgt -l out.align --gold gold.align --max-aer 0.2
    """
    if as_csv and as_json:
        raise click.UsageError("give --csv or --json, and not both")
    if max_drop is not None and not baseline:
        raise click.UsageError("--max-drop needs --baseline FILE")
    earlier = Baseline(baseline) if baseline else None
    run = Run(selection)
    gold = run.gold
    assert gold is not None

    def score(pairs: list[Pair]) -> tuple[Evaluation, list[Finding], int]:
        part, findings, reached = Evaluation(examples), [], 0
        for pair in pairs:
            for own in gold.pairs_for(pair, uncovered=True):
                findings += [finding for finding in own.findings if finding not in pair.findings]
                reached = max(reached, own.number)
            if (links := gold.for_pair(pair)) is not None:
                part.add(pair, links)
        return part, findings, reached

    evaluation, last = Evaluation(examples), 0
    for part, findings, reached in run.map(score, "scoring"):
        evaluation.merge(part)
        run.say(findings)
        last = max(last, reached)
    if not evaluation.pairs:
        raise TavtError(
            "the gold covers none of these pairs; is it for these sentences, with the same source side?",
            gold.corpus.name,
        )
    if not (selection.ranges or selection.where) and (beyond := gold.first_covered(last)):
        output.notice(
            f"{gold.corpus.name} goes on after this corpus ends; its pairs from {beyond} on are not scored"
        )
    intervals = evaluation.intervals(bootstrap, seed)
    settings: dict[str, object] = {
        "gold": selection.gold,
        "types": sorted(selection.spec.types or ()),
        "bootstrap": bootstrap,
        "seed": seed,
    }
    changes = {"changes": earlier.changes(evaluation)} if earlier else {}
    if as_json:
        output.write(output.json_line(scores.as_json(evaluation, intervals, settings) | changes, indent=2))
    elif as_csv:
        output.write(scores.as_csv(evaluation))
    else:
        errors = earlier.lines(evaluation, on, rows) if earlier else scores.error_lines(evaluation, rows)
        output.report([*scores.score_lines(evaluation, intervals), *errors])
    floors = {
        "--min-f": min_f,
        "what --max-drop allows": earlier.f[on] - max_drop if earlier and max_drop is not None else None,
    }
    return run.finish(int(_falls_short(evaluation, on, floors, max_aer)))


def _falls_short(
    evaluation: Evaluation, on: str, floors: dict[str, float | None], max_aer: float | None
) -> bool:
    f, aer = evaluation.scores[on].f, evaluation.aer
    misses = [
        f"F of {on} links is {f:.4f}, below {name}: {floor:.4f}"
        for name, floor in floors.items()
        if floor is not None and f < floor - 1e-12
    ]
    misses += (
        [f"the AER is {aer:.4f}, above --max-aer {max_aer:g}"]
        if max_aer is not None and aer > max_aer + 1e-12
        else []
    )
    for miss in misses:
        output.notice(miss)
    return bool(misses)
