"""The accuracy of each aligner on the public corpora, through the command line."""

import tempfile
from pathlib import Path

from benchmarks.common import data_folder, heading, row, tavt, tavt_json


def measure(data: Path, work: Path) -> None:
    europarl, xlwa = data / "europarl-en-nl", data / "xlwa-en-nl"
    devtest, trainset = (next((data / "tblign-nl-en" / part).glob("*only-nts*")) for part in ("devtest", "trainset"))
    lai, focus = (next((data / "squoia-de-es").glob(f"{part}_alignments*")) for part in ("LAI", "FOCUS"))
    out, model, rules = work / "out.xml", work / "model.json", work / "rules.toml"

    def report(task: str, peer: str, score: dict) -> None:
        row(task, peer, " / ".join(f"{100 * score[name]:.1f}" for name in ("precision", "recall", "f")))

    def aligned(corpus: Path, gold: Path, links: str, *options: object) -> dict:
        tavt("align", corpus, "-o", out, *options)
        return tavt_json("eval", out, "--gold", gold)[links]

    def automatic(gold: Path) -> Path:
        return next(gold.parent.glob("AUTO*"))

    heading("task", "peer's F", "precision / recall / F")
    gold = europarl / "gold.xml"
    dublin = ("--method", "dublin", "--keep", "none", "--lexicon", europarl / "lex.f2e", europarl / "lex.e2f")
    report(
        "`dublin`, Europarl, all links, from the Moses tables",
        "59.1 (Dublin aligner)",
        aligned(gold, gold, "all", *dublin),
    )
    for name, test, training, peer in (
        ("TBLign `devtest`", devtest, trainset, "54.8 (Lingua-Align)"),
        ("SQUOIA `LAI`", lai, focus, "89.9 (relaxed rule)"),
    ):
        report(f"`project`, {name}, phrase links", peer, aligned(test, test, "phrase", "--keep", "words"))
        tavt("train", training, "-o", model)
        score = aligned(test, test, "phrase", "--keep", "words", "--model", model)
        report(f"`learned`, {name}, phrase links", peer, score)
    hints = ("src-trg.A3.final.gz", "trg-src.A3.final.gz", "aligned.intersect", "aligned.grow-diag")
    evidence = [part for name in hints for part in ("--evidence", europarl / name)]
    folds = tavt_json("train", gold, "--folds", 5, "--ids", europarl / "aligned.ids", *evidence)
    report("`learned`, Europarl, all links, 5-fold, from GIZA++ and Moses links", "66.7 (Lingua-Align)", folds["all"])
    tavt("train", trainset, "--rules-from", automatic(trainset), "-o", rules)
    score = aligned(automatic(devtest), devtest, "phrase", "--rules", rules)
    report("learned rules on Lingua-Align's output for `devtest`", "77.1 (relaxed rule)", score)

    text = work / "xlwa.tsv"
    text.write_bytes(b"".join((xlwa / f"{part}.tsv").read_bytes() for part in ("test", "dev", "train")))
    tavt("align", text, "--method", "words", "--keep", "none", "-o", work / "words.align")
    aer = tavt_json("eval", text, "-l", work / "words.align", "--gold", xlwa / "test.tsv")["aer"]
    row("`words`, XL-WA English-Dutch `test`", "AER 19.3 (fast_align)", f"AER {100 * aer:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        measure(data_folder(), Path(folder))
