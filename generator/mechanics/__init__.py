"""Solvers that turn a described system into a chain of steps."""
