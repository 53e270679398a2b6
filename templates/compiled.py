"""Compiling a Jinja2 layout once in a process, however many languages, builds or previews use it."""

from types import CodeType

from jinja2.bccache import Bucket, BytecodeCache


class CompiledLayouts(BytecodeCache):
    """For environments that compile alike. A file counts only while its text is unchanged."""

    def __init__(self) -> None:
        self._latest: dict[str, tuple[str, CodeType | None]] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        checksum, code = self._latest.get(bucket.key, ("", None))
        if checksum == bucket.checksum:
            bucket.code = code

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._latest[bucket.key] = bucket.checksum, bucket.code
