import os

import pytest

import prophet_exact as px
from prophet_exact.reports.files import write_atomically


def test_an_interrupted_write_leaves_the_earlier_file_whole(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    path = tmp_path / "result.json"
    write_atomically(path, "earlier")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_atomically(path, "later")
    assert [(one.name, one.read_text()) for one in tmp_path.iterdir()] == [(path.name, "earlier")]


def test_a_link_and_the_permissions_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_atomically(link, "new")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


def test_a_hopeless_destination_is_bad_input(tmp_path):
    with pytest.raises(px.InputError, match="it is a folder"):
        write_atomically(tmp_path, "")
    with pytest.raises(px.InputError, match="does not exist"):
        write_atomically(tmp_path / "missing" / "file", "")
