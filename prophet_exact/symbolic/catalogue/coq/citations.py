"""The text of proofs/coq/cited.txt: the theorems that check.sh requires Coq to have proved."""

import re
from pathlib import Path

from prophet_exact.symbolic.catalogue.coq.theorems import citations

#: In the tables of these pages, a name in backticks with an underscore is a Coq theorem.
_PAGES = ("coq.md", "paper.md")
_THEOREM = re.compile(r"`([a-z]+(?:_[a-z0-9]+)+)`")


def cited_theorems(manual: Path) -> str:
    """The names that `prove` or the pages in the folder `manual` cite, one on each line."""
    names = {name for citation in citations().values() for name in citation.theorems}
    for page in _PAGES:
        for line in (manual / page).read_text("utf-8").splitlines():
            if line.startswith("|"):
                names.update(_THEOREM.findall(line))
    return "".join(f"{name}\n" for name in sorted(names))
