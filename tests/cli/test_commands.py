import csv
import io
import random
import sys
from pathlib import Path

import pytest

from tavt_tui import open_corpus
from tavt_tui.cli.main import COMMANDS
from tavt_tui.corpus import parallel
from tests import making

LINES = "-s source.penn -t target.penn -l words.align"


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_every_help_has_an_example(tavt, command):
    result = tavt(command, "--help")
    assert (result.code, f"tavt {command}" in result.out.partition("Examples:")[2] or command == "view") == (0, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("stats", "no corpus is named"),
        ("stats gone.xml", "gone.xml: cannot read it"),
        ("stast alignments.xml", "Did you mean `tavt stats`"),
        ("show alignments.xml --pairs 99", "there is no pair 99"),
        ("show alignments.xml --pairs 0", "count from 1"),
        ("convert alignments.xml -o alignments.xml", "is an input"),
        ("stats alignments.xml --languages de,sv", "en, xx"),
        ("align alignments.xml --model words.align -o out.xml", "not a tavt model"),
        ("alignments.xml", "needs a terminal"),
    ],
)
def test_bad_usage_exits_with_2_and_a_remedy(samples, tavt, arguments, message):
    result = tavt(arguments)
    assert (result.code, result.out, message in result.err) == (2, "", True)


def test_stats_counts_the_selected_pairs(samples, tavt):
    stats = tavt("stats alignments.xml --pairs 3,12-13 --where links>0 --json").json
    assert [stats[key] for key in ("pairs", "word_links", "phrase_links", "crossings")] == [2, 17, 6, 10]
    assert stats["source"] == {"sentences": 2, "words": 16, "phrases": 13, "violated": 5}
    assert stats["suspect_links"][0] == {
        "clears": 5,
        "pair": 12,
        "source": 6,
        "target": 0,
        "source_word": "the",
        "target_word": "De",
    }
    assert stats["permutations"] == [{"rule": "NP: NP POS NP -> NP POS NP", "count": 1}]


def test_one_bad_pair_does_not_stop_the_others(write, tavt):
    write(trees="(S (N one))\n(S (N two)\n(S (N three))\n")
    result = tavt("show trees")
    assert (result.code, "three" in result.out, "trees:2: syntax unbalanced" in result.err) == (2, True, True)


@pytest.mark.parametrize(
    ("what", "expected"),
    [("words", "b a"), ("permutations", "1 0"), ("links", "0-0 1-1"), ("trees", "(S (V b) (-NONE- *) (N a))")],
)
def test_reorder_prints_what_a_pipeline_needs(write, tavt, what, expected):
    write(trees="(S (N a) (-NONE- *) (V b))\n(())\n", text="y x\nz\n", links="0-1 1-0\n0-0\n")
    lines = tavt("reorder -s trees -t text -l links --print", what).out.split("\n")
    assert (lines[0], len(lines)) == (expected, 3)


def test_check_gives_codes_lines_and_exit_codes(write, tavt):
    body = '<align type="odd"><node treebank_id="a" node_id="s1_2"/><node treebank_id="b" node_id="s1_1"/></align>\n'
    write(
        a_xml=making.tiger("a b"), b_xml=making.tiger("x"), warned=making.alignment("s1_1 s1_1", "s1_1 s1_1", body=body)
    )
    write(broken=making.alignment("s1_1 s1_7", "s8_1 s9_1"))
    found = [(line["code"], line["line"], line["severity"]) for line in tavt("check warned --json").lines]
    assert found == [("repeated-link", 4, "warning"), ("undeclared-type", 5, "warning"), ("ill-formed", 5, "warning")]
    assert [tavt(arguments).code for arguments in ("check warned", "check warned --strict", "check broken")] == [
        0,
        1,
        1,
    ]
    assert [line.split(" the ")[0] for line in tavt("check broken").out.splitlines()] == [
        "broken:3: no-node",
        "broken:4: no-node",
    ]


def test_check_finds_a_lost_line_and_does_not_flood(write, tavt):
    lengths = [random.Random(seed).randint(1, 30) for seed in range(400)]
    rows = [f"0-0 {n - 1}-{n - 1}\n" for n in lengths]
    write(text="".join(f"{'a ' * n}||| {'b ' * n}\n" for n in lengths), links="".join(rows[:250] + rows[251:]))
    result = tavt("check text -l links --json")
    (shifted,) = (line for line in result.lines if line["code"] == "shifted")
    assert (shifted["file"], abs(shifted["line"] - 251) < 4, "lacks a line" in shifted["message"]) == (
        "links",
        True,
        True,
    )
    assert (result.code, len(result.lines) < 30, "unequal-length" in result.err) == (1, True, True)


def test_eval_scores_sure_and_possible_links_and_fails_a_build(write, tavt):
    write(text="a b c ||| x y z\nd ||| w\n", auto="0-0 1-1 2-0\n0-0\n", gold="1-1 2?2 3-3\n")
    scores = tavt("eval text -l auto --gold gold --json").json
    assert (scores["pairs"], scores["word"]["correct"], scores["types"]["sure"]["recall"]) == (1, 2, 0.5)
    assert scores["aer"] == pytest.approx(1 - (1 + 2) / (3 + 2))
    assert [
        tavt("eval text -l auto --gold gold", limit).code for limit in ("--min-f 0.6", "--min-f 70", "--max-aer 0.3")
    ] == [0, 1, 1]


def test_eval_says_which_errors_grew(samples, tavt):
    Path("before.json").write_text(tavt("eval alignments.xml --gold alignments.xml --json").out)
    result = tavt("eval", LINES, "--gold alignments.xml --baseline before.json --max-drop 0.1 --json")
    assert (result.code, result.json["word"]["f"], result.json["lexical"]["precision"]) == (1, 1, 1)
    assert result.json["changes"][0] == {
        "kind": "phrase",
        "source": "NP",
        "target": "NP",
        "false_positives": 0,
        "false_negatives": 24,
    }


def test_the_error_table_is_safe_in_a_spreadsheet(write, tavt):
    write(trees="(S (=SUM a))\n", text="x\n", auto="0-0\n", gold="\n")
    rows = list(csv.reader(io.StringIO(tavt("eval -s trees -t text -l auto --gold gold --csv").out)))
    assert rows[1] == ["word", "'=SUM", "", "0", "1", "0", "FP pair 1 s1_1–s1_1: a – x"]


def test_search_exits_with_1_on_no_match(samples, tavt):
    assert tavt("search link:SBAR>PP alignments.xml --json").lines[0]["hits"] == {
        "source": ["s4_504"],
        "target": ["s4_503"],
    }
    assert tavt("search unicorn alignments.xml")[:2] == (1, "")


def test_extract_gives_rules_and_counted_pairs(samples, tavt):
    assert "1\tNP -> NP₁ 's NP₂ : NP -> NP₂ de NP₁\n" in tavt("extract alignments.xml --rules").out
    assert "1\tNP\ta woman who keeps bees\tNP\teine Frau … , die Bienen hält\n" in tavt("extract alignments.xml").out
    assert tavt("extract alignments.xml --words --json").lines[0]["count"] == 7


def test_convert_says_what_is_lost(samples, tavt):
    result = tavt("convert alignments.xml --to pharaoh")
    assert (result.out, "phrase and mixed links are left out" in result.err) == (Path("words.align").read_text(), True)


def test_strongest_keeps_the_likeliest_link(write, tavt):
    write(
        text="house ||| das Haus\n",
        links="0-0 0-1\n",
        f2e="das house 0.1\nhaus house 0.9\n",
        e2f="house das 0.1\nhouse haus 1\n",
    )
    assert tavt("convert text -l links --strongest --lexicon f2e e2f --to pharaoh").out == "0-1\n"


def test_relink_follows_the_words_and_lists_the_rest(write, tavt):
    write(
        a_xml=making.tiger("one two", "three four five six"),
        b_xml=making.tiger("x", "y"),
        new="(S (N zero))\n(S (N one) (N two))\n(S (N three) (N four))\n(S (N five) (N six))\n",
    )
    write(links=making.alignment("s1_2 s1_1", "s1_500 s1_500", "s2_4 s2_1", "s2_500 s2_500"))
    result = tavt("relink links --new-source new -o out.xml")
    assert result.out == "pair 2: s2_500–s2_500 cannot follow: three four five six – y\n"
    assert [pair.source.ids[link.source] for pair in open_corpus("out.xml") for link in pair.links] == [
        "s2_2",
        "s2_500",
        "s4_2",
    ]


@pytest.mark.parametrize("method", ["words", "project", "dublin"])
def test_align_keeps_links_marks_its_own_and_is_deterministic(samples, tavt, method):
    for name in ("one.xml", "two.xml"):
        assert tavt("align alignments.xml --method", method, "-o", name).code == 0
    assert Path("one.xml").read_bytes() == Path("two.xml").read_bytes()
    both = list(zip(open_corpus("alignments.xml"), open_corpus("one.xml"), strict=True))
    assert all(set(old.links) <= set(new.links) and old.note == new.note for old, new in both)
    added = [link for old, new in both for link in set(new.links) - set(old.links)]
    assert added and all(
        link.attribute("method") == method and 0 <= float(link.attribute("prob")) <= 1 for link in added
    )


def test_learning_without_lightgbm_says_how_to_install_it(samples, tavt, monkeypatch):
    monkeypatch.setitem(sys.modules, "lightgbm", None)
    result = tavt("train alignments.xml -o model.json")
    assert (result.code, result.err.count("\n"), "pip install" in result.err) == (2, 1, True)


@pytest.mark.parametrize(
    "command",
    [
        "stats --json",
        "check",
        "reorder --json",
        "search cat:PP",
        "align --to dublin -o -",
        "eval --gold alignments.xml",
    ],
)
def test_two_jobs_give_the_same_output(samples, tavt, monkeypatch, command):
    monkeypatch.setattr(parallel, "BATCH", 2)
    one, two = (tavt(command, "alignments.xml --jobs", str(jobs)) for jobs in (1, 2))
    assert one.out and one == two


@pytest.mark.parametrize(
    ("options", "content", "code"),
    [
        ("-l links --reverse other", "0-0\n0-0\n", "unequal-length"),
        ("-l links --source-text other", "a\nb\n", "unequal-length"),
        ("-l links --ids other", "1\t1\n2\t2\n", "unequal-length"),
        ("-l other", "1 1 1 S\n7 1 1 S\n", "extra-links"),
        ("-l other", "1 0 0 S\n2 0 0 S\n", "index-base"),
        ("-l other", "1\t0-0\n3\t0-0\n2\t0-0\n", "shifted"),
        ("-l other", "\n\n\n", "no-links"),
    ],
)
def test_check_looks_at_every_file(write, tavt, options, content, code):
    write(text="a ||| x\nb ||| y\nc ||| z\n", links="0-0\n" * 3, other=content)
    assert {line["code"] for line in tavt("check text --json", options).lines} == {code}


def test_without_sentences_two_link_files_are_turned_the_same_way(write, tavt):
    write(one="0-0 1-2 2-3 3-5\n" * 5, two="0-0 2-1 3-2 5-3\n" * 5, short="0-0 1-2 2-3 3-5\n")
    assert tavt("convert -l one --reverse two --symmetrize intersect --to pharaoh").out == Path("one").read_text()
    assert tavt("eval -l one --gold two --json").json["aer"] == 0
    assert tavt("eval -l short --gold one --min-f 0.9").code == 1


@pytest.mark.parametrize("format", ["tiger", "brackets", "discbracket"])
def test_traces_stay_traces_in_another_format(write, tavt, format):
    write(trees="( (IP (NP *) (N a)) (ID x))\n")
    tavt("convert -s trees -o out --to", format)
    assert tavt("convert -s out --to text").out == "a\n"
