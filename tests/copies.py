"""Another installation of the package, for a process that starts in its folder."""

import shutil

from tests.support import ROOT


def changed_copy(folder, *edit):
    """The compiled kernels come along, to spare time."""
    shutil.copytree(ROOT / "reynolds", folder / "reynolds", ignore=shutil.ignore_patterns("*.pyc"))
    if edit:
        change(folder, *edit)
    return folder


def change(folder, file, old, new):
    path = folder / "reynolds" / file
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")
