"""A different mechanics exam for every student. The names below are the whole public API."""

import importlib
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

# Loaded on first use, so that grading and --help never wait for SymPy.
_HOMES = {
    "InputError": "grader.errors",
    "System": "generator.mechanics.system.model",
    "Answer": "generator.model.problem",
    "Part": "generator.model.problem",
    "Problem": "generator.model.problem",
    "Requirement": "generator.model.problem",
    "Given": "generator.model.quantities",
    "Step": "generator.model.quantities",
    "g": "generator.model.quantities",
}

if TYPE_CHECKING:
    from generator.mechanics.system.model import System as System
    from generator.model.problem import Answer as Answer
    from generator.model.problem import Part as Part
    from generator.model.problem import Problem as Problem
    from generator.model.problem import Requirement as Requirement
    from generator.model.quantities import Given as Given
    from generator.model.quantities import Step as Step
    from generator.model.quantities import g as g
    from grader.errors import InputError as InputError
else:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'mechexam' has no attribute '{name}'")
        return getattr(importlib.import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return __all__
