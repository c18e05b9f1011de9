"""A saved file differs from the one that was opened by the edit alone."""

import codecs
import os

import pytest

from shaftcheck import CaseError
from shaftcheck.workbench.document.case_file import CaseFile

TEXT = 'title = "Welle ø 40"\n# Größe\n'


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (b"", "cp1252"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
    ],
)
def test_the_encoding_and_the_line_ends_are_kept(tmp_path, mark, encoding, ending):
    def encoded(text):
        return mark + text.replace("\n", ending).encode(encoding)

    (path := tmp_path / "a.toml").write_bytes(encoded(TEXT))
    file = CaseFile(path)
    assert file.text == TEXT
    file.save(TEXT.replace("40", "45"))
    assert path.read_bytes() == encoded(TEXT.replace("40", "45"))


def test_what_the_code_page_cannot_hold_makes_the_file_utf8(tmp_path):
    (path := tmp_path / "a.toml").write_bytes(TEXT.encode("cp1252"))
    CaseFile(path).save(f"{TEXT}# 軸\n")
    assert path.read_text(encoding="utf-8") == f"{TEXT}# 軸\n"


def test_a_change_is_seen_by_content_and_not_by_time(tmp_path):
    (path := tmp_path / "a.toml").write_text("# a")
    file, times = CaseFile(path), (path.stat().st_atime_ns, path.stat().st_mtime_ns)
    os.utime(path, (0, 0))
    assert not file.reread()
    path.write_text("# b")
    os.utime(path, ns=times)
    assert file.reread()
    assert file.text == "# b"


def test_a_new_file_is_made_at_the_first_save(tmp_path):
    file = CaseFile(path := tmp_path / "new.toml")
    assert not path.exists()
    file.save("")
    assert [*tmp_path.iterdir()] == [path]


@pytest.mark.skipif(os.name != "posix", reason="links and permissions are POSIX's")
def test_a_link_and_the_permissions_survive(tmp_path):
    (path := tmp_path / "a.toml").write_text("# a")
    path.chmod(0o640)
    (link := tmp_path / "link.toml").symlink_to(path)
    CaseFile(link).save("# b")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "# b",
        0o640,
    )


def test_a_failed_save_leaves_the_file_whole(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.toml").write_text("# a")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(CaseError, match="No space left"):
        CaseFile(path).save("# b")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["# a"]


def test_a_change_made_during_a_save_is_not_overwritten(tmp_path, monkeypatch):
    (path := tmp_path / "a.toml").write_text("# a")
    monkeypatch.setattr(os, "fsync", lambda _: path.write_text("# theirs"))
    with pytest.raises(CaseError, match="changed on disk"):
        CaseFile(path).save("# ours")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["# theirs"]


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    (path := tmp_path / "a.toml").write_text("# a")
    monkeypatch.setattr(os, "access", lambda *_: False)  # permissions do not bind root
    with pytest.raises(CaseError, match="read-only"):
        CaseFile(path).save("# b")
    assert path.read_text() == "# a"


@pytest.mark.skipif(os.name != "posix", reason="pipes and links are POSIX's")
def test_a_pipe_and_a_loop_of_links_are_refused(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.toml")
    (loop := tmp_path / "loop.toml").symlink_to(loop)
    for path, cause in ((pipe, "not a plain file"), (loop, "cannot be read")):
        with pytest.raises(CaseError, match=cause):
            CaseFile(path)


def test_a_file_to_import_is_not_taken_for_a_case(tmp_path):
    with pytest.raises(CaseError, match="drop this on the page"):
        CaseFile(tmp_path / "shaft.STEP")
