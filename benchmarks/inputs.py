"""Large inputs, made by repeating the public corpora."""

import gzip
import re
import shutil
from itertools import cycle, islice
from pathlib import Path


def hansards(data: Path, folder: Path, pairs: int, packed: bool = False) -> list[object]:
    """Brackets, text and Pharaoh links. Returns the options that name them."""
    options: list[object] = []
    for flag, name in (("-s", "test.etrees"), ("-t", "test.f"), ("-l", "test.align")):
        path = folder / f"{pairs}.{name}"
        if not path.exists():
            with open(path, "wb") as file:
                file.writelines(islice(cycle((data / "hansards-en-fr" / name).read_bytes().splitlines(True)), pairs))
        if packed and not Path(f"{path}.gz").exists():
            with open(path, "rb") as plain, gzip.open(f"{path}.gz", "wb", 1) as file:
                shutil.copyfileobj(plain, file)
        options += [flag, f"{path}.gz" if packed else path]
    return options


def europarl(data: Path, folder: Path, pairs: int) -> Path:
    """TIGER-XML and alignment XML, a hundred pairs at a time with new ids."""
    folder = folder / f"europarl-{pairs}"
    if not folder.exists():
        folder.mkdir()
        for name, element in (("en.tiger.xml", b"body"), ("nl.tiger.xml", b"body"), ("gold.xml", b"alignments")):
            text = (data / "europarl-en-nl" / name).read_bytes()
            start, stop = text.index(b"<%s>" % element) + len(element) + 2, text.index(b"</%s>" % element)
            pieces = re.split(rb'(?<=="s)(?=\d+["_])', text[start:stop])
            with open(folder / name, "wb") as file:
                file.write(text[:start])
                for copy in range(pairs // 100):
                    file.write((b"%dx" % copy).join(pieces))
                file.write(text[stop:])
    return folder / "gold.xml"
