"""`grade` runs without the garbage collector, so an answer must leave nothing for it."""

import gc

from grader.marking.verdicts import mark_class
from grader.results import Mark
from tests.grader.sample_keys import class_key, submission


def test_unreadable_answers_tie_no_marks_into_a_cycle():
    key = class_key(3)
    texts = ["see paper", "3 or 4", "2 m/s to the left"]
    class_ = [
        submission(one, dict.fromkeys(key.labels, text))
        for one, text in zip(key.variants, texts, strict=True)
    ]
    gc.freeze()  # so that only what marking makes is searched
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        assert mark_class(key, class_)[0][0].verdict == "review"
        gc.collect()
        assert not [each for each in gc.garbage if isinstance(each, Mark | Exception)]
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
        gc.unfreeze()
