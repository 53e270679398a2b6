import re

import jinja2
import pytest

from generator.exam.page_layout import PageLayout
from generator.typeset.layouts import Templates
from generator.typeset.typst_markup import TypstMarkup
from grader.core.errors import InputError
from grader.core.key import Student
from tests.typeset.samples import build, page_texts


@pytest.mark.parametrize("folder", [".", "typst"])
def test_an_own_template_stands_in_and_its_values_are_escaped(tmp_path, folder):
    own = '<% extends "paper.typ.j2" %><% block front %>Good luck, << student.name >>!<% endblock %>'
    (tmp_path / folder).mkdir(exist_ok=True)
    (tmp_path / folder / "sheet.typ.j2").write_text(own, encoding="utf-8-sig")
    build(tmp_path / "out", PageLayout("T", templates=tmp_path), [Student(id="1", name="#a *b*")])
    assert "Good luck, #a *b*!" in page_texts(tmp_path / "out/sheets.pdf")[0]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("sheet.typ.j2", b"fine\n<% if %>", r"sheet\.typ\.j2, line 2"),
        ("sheet.tex.j2", b"\n\n<< studnet >>", r"sheet\.tex\.j2, line 3.*studnet"),
        ("sheet.typ.j2", b"#nonsense()", r"sheet\.typ\.j2.*unknown variable: nonsense"),
        ("sheet.typ.j2", b"Only this.", r"sheet\.typ\.j2.*`paper`"),
        ("sheet.typ.j2", b"\xe8 in an old encoding", r"sheet\.typ\.j2.*UTF-8"),
        ("sheets.typ.j2", b"", r"Did you mean 'sheet\.typ\.j2'"),
        ("sheet.typ", b"", r"Did you mean 'sheet\.typ\.j2'"),
    ],
)
def test_a_broken_template_is_named(tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=message):
        build(tmp_path / "out", PageLayout("T", templates=tmp_path), [None])


def test_a_missing_folder_of_templates_is_named(tmp_path):
    with pytest.raises(InputError, match=r"nowhere: .*does not exist"):
        build(tmp_path, PageLayout("T", templates=tmp_path / "nowhere"), [None])


def test_a_template_is_compiled_once_and_its_constants_follow_each_language(tmp_path, monkeypatch):
    own = tmp_path / "sheet.typ.j2"
    own.write_text("<% set kept = 2.5 | number %><< 1.5 | number >> << kept >>")
    compile_template, compiled = jinja2.Environment.compile, []

    def counting(environment, source, *rest):
        compiled.append(source)
        return compile_template(environment, source, *rest)

    def rendered(language):
        return re.findall(r"[\w.,]+", Templates(TypstMarkup(language), tmp_path).render("sheet"))

    monkeypatch.setattr(jinja2.Environment, "compile", counting)
    assert [rendered("en"), rendered("pl")] == [["1.5", "2.5"], ["1,5", "2,5"]]
    assert len(compiled) == 1
    own.write_text("Edited")
    assert rendered("en") == ["Edited"]
