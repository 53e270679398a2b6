"""Marks for the tests that need TeX, or parts of it that not every installation has."""

import functools
import shutil
import subprocess

import pytest

_PACKAGES = [
    f"{name}.sty" for name in ("geometry", "amsmath", "bm", "booktabs", "fancyhdr", "iftex", "xcolor")
]
_FILES = {
    # Without outline fonts TeX makes bitmaps, whose text cannot be read back.
    "pdflatex": [*_PACKAGES, "tikz.sty", "lmodern.sty"],
    "lualatex": [*_PACKAGES, "tikz.sty", "lmodern.sty", "fontspec.sty", "luaotfload.sty"],
}
_CYRILLIC_FILES = {
    "pdflatex": ["t2aenc.def", "ecrm1095.tfm", "sfrm1000.pfb", "sfbx1728.pfb"],
    "lualatex": [],
}


@functools.cache
def tex_file(name):
    """Its path, or nothing."""
    if not shutil.which("kpsewhich"):
        return ""
    return subprocess.run(["kpsewhich", name], capture_output=True, text=True).stdout.strip()


@functools.cache
def _font_families():
    import typst

    return set(typst.Fonts(include_embedded_fonts=False).families())


def needs(program, cyrillic=False):
    files = _FILES[program] + _CYRILLIC_FILES[program] * cyrillic
    missing = [name for name in files if not tex_file(name)] if shutil.which(program) else [program]
    if (
        program == "lualatex"
        and cyrillic
        and not missing
        and not {"CMU Serif", "DejaVu Serif"} & _font_families()
    ):
        missing = ["the font CMU Serif"]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {', '.join(missing)}")


def _programs(cyrillic):
    return [pytest.param(program, marks=needs(program, cyrillic)) for program in _FILES]


def _engines(cyrillic):
    """TeX is slow, so CI alone repeats on it what Typst has passed."""
    return ["typst", pytest.param("latex", marks=[needs("pdflatex", cyrillic), pytest.mark.sweep(0)])]


ENGINES = _engines(cyrillic=False)
CYRILLIC_ENGINES = _engines(cyrillic=True)
PROGRAMS = _programs(cyrillic=False)
CYRILLIC_PROGRAMS = _programs(cyrillic=True)
