from tools.private_members import trespasses


def test_only_a_use_from_another_folder_is_a_trespass(tmp_path):
    sources = {
        "film/a.py": "class A:\n    _own = 1\ndef _helper(a):\n    return a._own",
        "system/b.py": "class B(A):\n    def f(self):\n        return self._own, self._replace()",
        "views/c.py": "from film.a import _helper\nx._own\ngetattr(x, '_own')",
    }
    for name, source in sources.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(source)
    found = [text.split("views")[1][1:] for text in trespasses(tmp_path)]
    assert found == [
        "c.py:1: _helper is private to film",
        "c.py:2: _own is private to film",
        "c.py:3: _own is private to film",
    ]
