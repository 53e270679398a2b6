"""`mechexam export`: question sets for an LMS, and their key."""

from pathlib import Path

from generator.exam.exam import default_folder, read_exam
from generator.exam.settings import check_count
from generator.export.api import Format, check_options, write_export
from generator.export.screen import Screen
from generator.jobs.key_files import KEY_TABLE, write_key_files
from generator.jobs.outcome import Outcome, Progress, counter, outcome
from generator.variants.dealing import unnamed_variants
from generator.variants.issued import extended, key_to_extend
from grader.errors import InputError
from grader.files.outputs import Outputs
from grader.key import KEY_FILE, Variant
from grader.phrasing import counted

_USUAL_VARIANTS = 20
_DELETE_EARLIER = "These files replace the earlier export. If you imported that, delete its questions first."


def export(
    exam: str | Path,
    out: str | Path | None = None,
    *,
    to: Format,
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
    check_options(to, per_variant=per_variant, single_answer=single_answer)
    _check_sizes(variants, max_megabytes)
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
            Screen(loaded.questions, key.language).questions,
            to=to,
            per_variant=per_variant,
            single_answer=single_answer,
            max_bytes=int(max_megabytes * 1_000_000),
            templates=loaded.layout.templates,
            progress=counter(progress, count * len(live)),
        )
    written = dict.fromkeys(exported.files, "to import")
    written |= {KEY_FILE: "what `grade` marks from; keep it", KEY_TABLE: "all data and answers"}
    if old_key:
        written[old_key] = "the key that this one replaces"
    headline = f"Exported {counted(count, 'variant')} of {counted(len(live), 'question')}."
    steps = ["", exported.instructions, *([_DELETE_EARLIER] if earlier or old_key else [])]
    return outcome(folder, headline, written, "\n".join(steps))


def _check_sizes(variants: int | None, megabytes: float) -> None:
    if variants is not None:
        check_count(variants)
    if not 0 < megabytes < 1e6:
        raise InputError(f"The size limit must be a number of megabytes above zero, not {megabytes:g}.")
