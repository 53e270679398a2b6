"""Marks for the tests that need TeX."""

import shutil

import pytest


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


ENGINES = ["typst", pytest.param("latex", marks=needs("pdflatex"))]
PROGRAMS = [pytest.param(program, marks=needs(program)) for program in ("pdflatex", "lualatex")]
