"""Turns an exam file into variants and documents. Internal: programs import `mechexam`."""
