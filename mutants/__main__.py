"""`python -m mutants [NAME]...` runs the named mutants or lists of them, or all."""

import argparse
import sys
import textwrap

from mutants.mutant import mutant_lists
from mutants.running import KILLED, judge


def main() -> int:
    lists = mutant_lists()
    known = {one.name: [one] for mutants in lists.values() for one in mutants} | lists
    parser = argparse.ArgumentParser(prog="python -m mutants", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"lists: {', '.join(lists)}")
    names = parser.parse_args().names or list(lists)
    for name in names:
        if name not in known:
            parser.error(f"no mutant or list is called {name!r}")
    chosen = list(dict.fromkeys(mutant for name in names for mutant in known[name]))
    width, killed = max(len(mutant.name) for mutant in chosen), 0
    for mutant, (status, evidence) in judge(chosen):
        killed += status == KILLED
        if "\n" in evidence:
            evidence = "\n" + textwrap.indent(evidence, "    ")
        print(f"{status:8}  {mutant.name:{width}}  {evidence}".rstrip(), flush=True)
    print(f"{killed} of {len(chosen)} mistakes were noticed.")
    return 0 if killed == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
