import os

from mmpay.engine import parse_cache
from mmpay.project import PROJECT_DIR


def test_a_parse_in_use_outlasts_newer_ones_that_are_not(tmp_path, monkeypatch):
    monkeypatch.setattr(parse_cache, "user_cache_path", lambda name: tmp_path / name)

    def run(target):
        """Whether a saved parse was there. Each run ages the cache by a minute."""
        parse_cache.restore(PROJECT_DIR, tmp_path / target)
        was_saved = (parse := tmp_path / target / "partial_parse.msgpack").exists()
        parse.write_text(target)
        parse_cache.keep(PROJECT_DIR, tmp_path / target)
        for file in (tmp_path / "mmpay").iterdir():
            os.utime(file, (file.stat().st_mtime - 60,) * 2)
        return was_saved

    assert not run("daily")
    for number in range(6):
        assert not run(f"trial-{number}")
        assert run("daily")
    assert not run("trial-0")
