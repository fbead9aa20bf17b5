"""What `prove --export` writes, and the digests that pin its queries.

A proof stays "proved" if one of its obligations is dropped or weakened, so only a pin can notice
that. After a deliberate change, `make obligations` runs this module to write the pins again.
"""

import hashlib
import sys
import tempfile
from pathlib import Path

from prophet_exact import prove

PINS = Path(__file__).with_name("obligations.txt")


def exported(folder):
    """The text of each file of an export, by its path in the folder."""
    paths = [folder / "README.md", *folder.glob("*/*.smt2")]
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in paths}


def digests(folder):
    """A line for each result: its name, its number of files, and a digest of them.

    The digest covers the files' names, queries and expected answers, and leaves out their prose.
    """
    lines = []
    for result in sorted(path.name for path in folder.iterdir() if path.is_dir()):
        files, digest = sorted((folder / result).glob("*.smt2")), hashlib.sha256()
        for path in files:
            text = path.read_text("utf-8")
            digest.update(f"{path.name}\n{text[text.index('; The hypotheses can') :]}".encode())
        lines.append(f"{result} {len(files)} {digest.hexdigest()[:16]}")
    return lines


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        results = prove(export=temporary, query_seconds=120).results
        if open_results := [result.name for result in results if result.status != "proved"]:
            sys.exit(f"not proved: {', '.join(open_results)}")
        PINS.write_text("".join(f"{line}\n" for line in digests(Path(temporary))), "utf-8")
