"""Whatever has been released is still there, and the test of that can tell."""

from dataclasses import dataclass

import pytest

from tests.released import interface


def test_nothing_released_is_removed_renamed_or_newly_required():
    released = interface.pinned()
    assert released["policy > order"] == {"keyword", "default 'almighty'"}
    assert list(interface.breaks(released, interface.current())) == []


def released(instance, name="half", *, order="given"): ...
def extended(instance, name="half", extra=None, *, order="given", benchmark=None): ...
def loosened(instance=None, name="half", order="given"): ...
def renamed(instance, policy="half", *, order="given"): ...
def removed(instance, name="half"): ...
def shifted(instance, extra=None, name="half", *, order="given"): ...
def by_keyword_only(instance, *, name="half", order="given"): ...
def with_another_default(instance, name="half", *, order="worst"): ...
def demanding(instance, name="half", *, order="given", benchmark): ...


def breaks(facts, before, after):
    described = (interface.gather(facts("f", value)) for value in (before, after))
    return list(interface.breaks(*described))


@pytest.mark.parametrize(
    ("function", "first_break"),
    [
        (extended, []),
        (loosened, []),
        (renamed, ["f > name: lost 'default 'half''"]),
        (removed, ["f > order: lost 'default 'given''"]),
        (shifted, ["f > name: lost 'position 1'"]),
        (by_keyword_only, ["f > name: lost 'position 1'"]),
        (with_another_default, ["f > order: lost 'default 'given''"]),
        (demanding, ["f > benchmark: is newly required"]),
    ],
)
def test_only_a_change_that_stops_a_script_is_a_break(function, first_break):
    assert breaks(interface.argument_facts, released, function)[:1] == first_break


@dataclass
class Before:
    value: int

    def start(self):
        self.held = {}


@dataclass
class After:
    value: int

    def begin(self):
        self.kept = {}


def test_a_renamed_method_or_attribute_is_a_break(monkeypatch):
    monkeypatch.setattr(interface, "is_ours", lambda value: True)
    found = breaks(interface.class_facts, Before, After)
    assert sorted(found) == ["f.held: lost 'attribute'", "f.start: lost 'callable'"]
