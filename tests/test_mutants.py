"""The lists of deliberate mistakes fit today's code. `make mutants` runs them."""

import sys

from mutants.mutant import Command, Mutant, mutant_lists
from mutants.running import BROKEN, CRASHED, KILLED, STALE, SURVIVED, judge


def test_every_mutant_edits_one_place_and_has_a_name_of_its_own():
    lists = mutant_lists()
    mutants = [mutant for listed in lists.values() for mutant in listed]
    assert {one.name: one.staleness() for one in mutants if one.staleness()} == {}
    names = [*lists, *(mutant.name for mutant in mutants)]
    assert len(set(names)) == len(names) > len(lists)


def test_a_kill_is_told_from_everything_else(tmp_path):
    source = "if 1 + 1 != 2:  # sums\n    raise SystemExit('FAILS')\n"
    (tmp_path / "check.py").write_text(source)
    check = Command((sys.executable, "-S", "check.py"), 1, "FAILS")
    absent = Command((sys.executable, "-S", "absent.py"), 2, "")
    mutants = [
        Mutant(KILLED, "check.py", "1 + 1", "1 - 1", check),
        Mutant(SURVIVED, "check.py", "sums", "adds", check),
        Mutant(CRASHED, "check.py", "1 + 1", "FAILS", check),
        Mutant(CRASHED, "check.py", "1 + 1", "1 - 1", Command(check.arguments, 1, "another")),
        Mutant(CRASHED, "check.py", "1 + 1", "1 - 1", Command(check.arguments, 3, "FAILS")),
        Mutant(STALE, "check.py", "1", "3", check),
        Mutant(STALE, "check.py", "2 + 2", "3", check),
        Mutant(BROKEN, "check.py", "1 + 1", "1 - 1", absent),
    ]
    found = [verdict.status for _, verdict in judge(mutants, tmp_path)]
    assert found == [mutant.name for mutant in mutants]
    assert (tmp_path / "check.py").read_text() == source
