"""`mechexam export`: question sets for an LMS, and their key."""

from pathlib import Path
from typing import Literal

from generator.documents.binder import Binder
from generator.exam.exam import default_folder, read_exam
from generator.exam.settings import MAX_VARIANTS
from generator.export.api import write_export
from generator.jobs.key_files import KEY_TABLE, write_key_files
from generator.jobs.outcome import Outcome, Progress, counted, counter, outcome
from generator.variants.dealing import unnamed_variants
from generator.variants.issued import KEY_FILE, extended, key_to_extend
from grader.errors import InputError, did_you_mean
from grader.key import Variant
from grader.outputs import Outputs

_TARGETS = ("moodle", "canvas", "qti21")
_USUAL_VARIANTS = 20


def export(
    exam: str | Path,
    out: str | Path | None = None,
    *,
    to: Literal["moodle", "canvas", "qti21"],
    variants: int | None = None,
    per_variant: bool = False,
    single_answer: bool = False,
    max_megabytes: float = 2,
    force: bool = False,
    progress: Progress | None = None,
) -> Outcome:
    """Export `variants` variants of each question: by default the exam file's `variants`, else 20.

    A key already in `out` is extended, never changed, unless `force`.
    """
    _check_options(to, variants, per_variant, single_answer, max_megabytes)
    loaded = read_exam(Path(exam))
    count = variants or loaded.settings.variants or _USUAL_VARIANTS
    folder = Path(out) if out else default_folder(loaded, f"-{to}")
    live = [question for question in loaded.questions if any(posed.live_answers for posed in question.forms)]
    if not live:
        raise InputError(f"{loaded.path}: every question is withdrawn, so there is nothing to export.")
    with Outputs(folder) as files:
        issued = None if force else key_to_extend(loaded, folder, "lms")
        earlier = issued.variants if issued else []
        chosen: list[Variant] = []
        for questions in [live] if per_variant else [[question] for question in live]:
            chosen += unnamed_variants(loaded, questions, count, [*earlier, *chosen], kind="lms")
        key = extended(loaded, "lms", issued, chosen)
        old_key = write_key_files(files, key, keep_old=force)
        exported = write_export(
            files,
            key.model_copy(update={"variants": chosen}),
            Binder(loaded.questions, key.language).questions,
            to=to,
            per_variant=per_variant,
            single_answer=single_answer,
            max_bytes=int(max_megabytes * 1_000_000),
            progress=counter(progress, count * len(live)),
        )
    written = dict.fromkeys(exported.files, "to import")
    written |= {KEY_FILE: "what `grade` marks from; keep it", KEY_TABLE: "all data and answers"}
    if old_key:
        written[old_key] = "the key that this one replaces"
    headline = f"Exported {counted(count, 'variant')} of {counted(len(live), 'question')}."
    return outcome(folder, headline, written, "\n" + exported.instructions)


def _check_options(
    to: str, variants: int | None, per_variant: bool, single_answer: bool, size: float
) -> None:
    if to not in _TARGETS:
        raise InputError(f"There is no export to '{to}'. {did_you_mean(to, _TARGETS)}")
    if variants is not None and not 1 <= variants <= MAX_VARIANTS:
        raise InputError(f"The number of variants must be from 1 to {MAX_VARIANTS:,}, not {variants:,}.")
    if per_variant and to != "canvas":
        raise InputError(
            "--per-variant is for Canvas; the other formats keep a problem's parts together anyway."
        )
    if single_answer and to != "qti21":
        raise InputError("--single-answer is for --to qti21.")
    if not 0 < size < 1e6:
        raise InputError(f"The size limit must be a number of megabytes above zero, not {size:g}.")
