"""The Flask application: its screens, what every layout may use, and how errors are shown."""

from datetime import datetime
from pathlib import Path
from typing import Any

from flask import Flask, abort, g, jsonify, render_template, request
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException

from mechexam import InputError
from mechexam.app import context
from mechexam.app.folder import OutsideFolder
from mechexam.app.notation import counted, printed_number, printed_unit, with_subscripts, without_keys
from mechexam.app.screens import (
    choose,
    collect,
    compose,
    decide,
    files,
    finish,
    home,
    printing,
    progress,
    samples,
)
from mechexam.app.state import AppState
from mechexam.app.summaries import blocks_of
from mechexam.app.uploads import LARGEST_REQUEST, MOST_FILES

SCREENS = (
    choose,
    compose,
    samples,
    collect,
    decide,
    home,
    files,
    progress,
    printing,
    finish,
)
STEPS = {
    "choose": "Choose",
    "compose": "Compose",
    "print": "Print or export",
    "collect": "Collect",
    "decide": "Decide",
    "finish": "Finish",
}
_HTTP_FAULTS = {
    404: "There is no such page or file. It may have been moved or renamed.",
    413: f"That is too much at once. Send at most {LARGEST_REQUEST // 10**6} MB and {MOST_FILES:,} files.",
    500: "mechexam has a fault. The details are in its terminal window, and your files are as they were.",
}


def create_application(state: AppState) -> Flask:
    application = Flask(__package__ or __name__, template_folder="layouts")
    application.extensions["mechexam"] = state
    application.config.update(
        MAX_CONTENT_LENGTH=LARGEST_REQUEST, MAX_FORM_PARTS=MOST_FILES + 100, MAX_FORM_MEMORY_SIZE=2_000_000
    )
    application.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    application.jinja_env.globals.update(steps=STEPS, file_url=context.file_url, state=state)
    application.jinja_env.filters.update(
        short=lambda text: without_keys(state.folder.shortened(text)),
        blocks=blocks_of,
        saved=_saved,
        counted=counted,
        number=printed_number,
    )
    application.jinja_env.filters.update(unit=printed_unit, subscripts=with_subscripts)
    application.url_value_preprocessor(_find_exam)
    application.url_defaults(lambda endpoint, values: _keep_place(application, endpoint, values))
    application.context_processor(_place)
    application.register_error_handler(InputError, _show_refusal)
    application.register_error_handler(OSError, _show_file_fault)
    application.register_error_handler(HTTPException, _show_http_fault)
    for module in SCREENS:
        application.register_blueprint(module.screen)
    return application


def _find_exam(endpoint: str | None, values: dict[str, Any] | None) -> None:
    if values and "exam" in values:
        g.exam = context.state().folder.exam(values.pop("exam")) or abort(404)


def _keep_place(application: Flask, endpoint: str, values: dict[str, Any]) -> None:
    if "exam" in g and "exam" not in values and application.url_map.is_endpoint_expecting(endpoint, "exam"):
        values["exam"] = g.exam.name
        values.setdefault("sitting", request.args.get("sitting"))


def _place() -> dict[str, object]:
    exam = g.get("exam")
    return {"exam": exam, "job": exam and context.state().jobs.last(exam.name)}


def _saved(path: Path) -> str:
    moment = datetime.fromtimestamp(path.stat().st_mtime)
    return f"{moment.day} {moment:%B %Y, %H:%M}"


def _show_refusal(error: InputError) -> ResponseReturnValue:
    return _fault(str(error), 403 if isinstance(error, OutsideFolder) else 422, error.field)


def _show_file_fault(error: OSError) -> ResponseReturnValue:
    return _fault(
        f"{error.filename or 'A file'}: {error.strerror or error}. The earlier files are kept.", 422
    )


def _show_http_fault(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    return _fault(_HTTP_FAULTS.get(status, error.description or error.name), status)


def _fault(message: str, status: int, field: str = "") -> ResponseReturnValue:
    message = context.state().folder.shortened(message)
    if request.accept_mimetypes.best == "application/json":
        return jsonify(error=message, field=field), status
    return render_template("fault.html", message=message), status
