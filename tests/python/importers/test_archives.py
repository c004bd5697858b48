"""Folders and archives of many files."""

import gzip
import io
import tarfile
import zipfile

import pytest

from mmpay.importers import files
from mmpay.intake import limits
from support.reports import deal


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def tarred(members):
    """A member with no data is a link."""
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w") as archive:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            if data is None:
                member.type, member.linkname = tarfile.SYMTYPE, "../f04.csv"
            member.size = len(data or b"")
            archive.addfile(member, io.BytesIO(data or b""))
    return content.getvalue()


def report(folder, number):
    return folder.report("f04.csv", deal(number)).read_bytes()


def test_files_at_any_depth_are_read_and_the_rest_listed_and_no_name_escapes(folder):
    day = {"../../out.csv": report(folder, 1), "o04.csv.gz": gzip.compress(report(folder, 2)), "__MACOSX/x": b"x"}
    month = {str(folder.root / "absolute.zip"): zipped(day), "link.csv": None, "a\x1b[2J.pdf": b"%PDF\0\xff"}
    folder.file("in/month.tgz", gzip.compress(tarred(month)))
    folder.file("in/deep/er/f04_A100.csv", report(folder, 3))
    folder.file("in/notes.txt", "[draft] date, amount\n")
    folder.file("in/other.csv", b"contract,volume\ncaf\xe9\0,1\n")
    folder.file("in/empty.csv", "")
    (folder.root / "in/loop").symlink_to(folder.root / "in")
    before = set(folder.root.parent.rglob("*"))

    output = folder.imports(folder.root / "in")

    assert folder.rows("trades", "trade_id") == [1, 2, 3]
    skipped = [line.split(": ")[0].rpartition("/")[2] for line in output.splitlines() if line.startswith("Skipped")]
    assert skipped == ["empty.csv", "link.csv", "a\\x1b[2J.pdf", "notes.txt", "other.csv"]
    assert all(path.is_relative_to(folder.data) for path in set(folder.root.parent.rglob("*")) - before)
    assert not list(folder.data.rglob("member*"))


def nested(depth):
    return zipped({"a.zip": nested(depth - 1), "b": b""}) if depth else b""


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (
            lambda: zipped({f"{n}.gz": gzip.compress(bytes(600_000)) for n in range(3)}),
            "unpacks to more than 200 times",
        ),
        (lambda: zipped({str(n): b"" for n in range(11)}), "holds more than 10 files"),
        (lambda: nested(5), "more than 4 deep"),
        (lambda: zipped({"a": b"x" * 99, "b": b"y"})[:-30], "cut short or damaged"),
        (lambda: tarred({"a": b"x", "b": b"y"})[:1024], "cut short or damaged"),
        (lambda: zipped({"a.txt": b"x", "b.txt": b"y"}), "no file here is in a layout that is read"),
    ],
    ids=["bomb", "members", "depth", "cut zip", "cut tar", "nothing"],
)
def test_a_bad_archive_changes_nothing(folder, monkeypatch, make, cause):
    monkeypatch.setattr(limits, "DECOMPRESSED_BYTES_AT_ANY_RATIO", limits.MB)
    monkeypatch.setattr(files, "MAX_MEMBERS", 10)

    assert cause in folder.refuses(folder.file("month", make()))


@pytest.mark.parametrize("members", [1, 40])
def test_a_zip_that_states_too_large_a_size_is_refused_before_any_of_it_is_read(folder, monkeypatch, members):
    monkeypatch.setattr(limits, "DECOMPRESSED_BYTES_AT_ANY_RATIO", limits.MB)
    monkeypatch.delattr(zipfile.ZipExtFile, "read")
    content = zipped({f"f04_{n}.csv": report(folder, n) + b"\n" * (8_000_000 // members) for n in range(members)})

    assert "month.zip: the file unpacks to more than 200 times" in folder.refuses(folder.file("month.zip", content))


def test_so_is_a_member_of_a_tar_file(folder, monkeypatch):
    monkeypatch.setattr(limits, "DECOMPRESSED_BYTES_AT_ANY_RATIO", limits.MB)
    monkeypatch.delattr(files.Finder, "_copy")
    content = gzip.compress(tarred({"f04.csv": bytes(2 * limits.MB)}))

    assert "month.tgz: the file unpacks to more than 200 times" in folder.refuses(folder.file("month.tgz", content))
