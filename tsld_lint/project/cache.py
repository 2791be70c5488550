"""Results of earlier runs. Whatever is wrong with an entry, it is only a miss.

An entry is a checksum line and then JSON. The checksum covers the JSON and all that the result
depends on beside files: this installation, the working folder, the path, options and queries.
The JSON lists the files, each with a digest, and the questions that the check put to the
project's layout, with a digest of the answers.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from hashlib import sha256
from typing import Any

from tsld_lint import __version__
from tsld_lint.loadgraph.answers import Answers
from tsld_lint.loadgraph.building import Project
from tsld_lint.loadgraph.layout import Layout
from tsld_lint.project.atomic import write_atomically
from tsld_lint.project.jobs import FileResult, Job
from tsld_lint.project.settings import enabled_rules
from tsld_lint.report.findings import Finding, Suppression
from tsld_lint.rules.diagnostic import Diagnostic, Edit, Location
from tsld_lint.rules.options import Coverage
from tsld_lint.syntax.decoding import UnreadableError, read_bytes

FOLDER_NAME = ".tsld-lint-cache"

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
_MARKERS = {
    ".gitignore": b"*\n",
    # Backup tools skip a folder with this tag.
    "CACHEDIR.TAG": b"Signature: 8a477f597d28d172789f06886806bc55\n",
}


class Cache:
    """For one run: it reads each file's digest once."""

    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._here = os.getcwd()
        self._installation = _digest([__version__, sys.version, sorted(_stamps(_PACKAGE))])
        self._digests: dict[str, str | None] = {}
        self._answers: dict[Layout, Answers] = {}
        self._prepared = False

    def load(self, job: Job, project: Project) -> FileResult | None:
        entry = None if project.unsaved else self._read([self._here, job.path], self._settings(job))
        if entry is None:
            return None
        answers = entry.pop("answers")
        result = _decode(entry, job.path)
        fresh = all(self.file_digest(path) == digest for path, digest in result.inputs.items())
        return result if fresh and answers == self._answered(project, result) else None

    def store(self, job: Job, project: Project, result: FileResult) -> None:
        if not (project.unsaved or result.failures):
            entry = {**_encode(result), "answers": self._answered(project, result)}
            self._write([self._here, job.path], self._settings(job), entry)

    def load_outlines(self, root: str) -> dict[str, Any]:
        """By path, a file's digest and its outline as JSON."""
        outlines: dict[str, Any] = self._read(["outlines", root], None) or {}
        return outlines

    def store_outlines(self, root: str, outlines: Mapping[str, object]) -> None:
        self._write(["outlines", root], None, outlines)

    def file_digest(self, path: str) -> str | None:
        if path not in self._digests:
            try:
                self._digests[path] = sha256(read_bytes(path)).hexdigest()
            except UnreadableError:
                self._digests[path] = None
        return self._digests[path]

    def _answered(self, project: Project, result: FileResult) -> str:
        answers = self._answers.setdefault(project.layout, Answers(project.layout))
        return answers.digest(result.questions)

    def _read(self, name: object, settings: object) -> Any:
        try:
            checksum, _, body = read_bytes(self._entry(name)).partition(b"\n")
        except UnreadableError:
            return None
        return json.loads(body) if checksum == self._checksum(name, settings, body) else None

    def _write(self, name: object, settings: object, entry: object) -> None:
        body = json.dumps(entry, separators=(",", ":")).encode()
        with suppress(OSError):
            self._prepare()
            checksum = self._checksum(name, settings, body)
            write_atomically(self._entry(name), checksum + b"\n" + body)

    def _prepare(self) -> None:
        if self._prepared:
            return
        os.makedirs(self._folder, exist_ok=True)
        # `--cache-dir .` must not hide a whole project from git.
        if all(_is_ours(name) for name in os.listdir(self._folder)):
            for name, contents in _MARKERS.items():
                if not os.path.lexists(path := os.path.join(self._folder, name)):
                    write_atomically(path, contents)
        self._prepared = True

    def _entry(self, name: object) -> str:
        # One entry for a path, so that edits do not make the folder grow.
        return os.path.join(self._folder, _digest(name)[:32] + ".entry")

    def _settings(self, job: Job) -> object:
        return {**job.options._asdict(), "rules": sorted(enabled_rules(job.options))}, job.queries

    def _checksum(self, name: object, settings: object, body: bytes) -> bytes:
        key = _digest([self._installation, name, settings])
        return sha256(key.encode() + body).hexdigest().encode()


def _is_ours(name: str) -> bool:
    return name in _MARKERS or name.endswith((".entry", ".tmp"))


def _stamps(folder: str) -> Iterator[tuple[str, int, int]]:
    """The size and time of each installed file: a checkout changes without a new version."""
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if not entry.is_dir():
                status = entry.stat()
                yield entry.path, status.st_size, status.st_mtime_ns
            elif entry.name != "__pycache__":
                yield from _stamps(entry.path)


def _digest(value: object) -> str:
    return sha256(json.dumps(value).encode()).hexdigest()


def _encode(result: FileResult) -> dict[str, object]:
    # A source line is stored once, however many findings lie on it: it may be megabytes long.
    lines: dict[str, int] = {}

    def place(location: Location) -> list[object]:
        return [*location[:-1], lines.setdefault(location.source_line, len(lines))]

    findings = [
        {
            **diagnostic._asdict(),
            "location": place(diagnostic.location),
            "related": [place(location) for location in diagnostic.related],
            "trace": [place(location) for location in diagnostic.trace],
            "fix": [(place(location), text) for location, text in diagnostic.fix],
            "suppression": suppression,
        }
        for diagnostic, _, suppression, _ in result.findings
    ]
    return {
        "inputs": dict(result.inputs),
        "questions": result.questions,
        "coverage": result.coverage,
        "is_prolog": result.is_prolog,
        "findings": findings,
        "lines": list(lines),
    }


def _decode(entry: Any, root: str) -> FileResult:
    lines = entry.pop("lines")

    def place(fields: list[Any]) -> Location:
        return Location._make([*fields[:-1], lines[fields[-1]]])

    def finding(fields: Any) -> Finding:
        suppression = fields.pop("suppression")
        fields.update(
            location=place(fields["location"]),
            related=tuple(map(place, fields["related"])),
            trace=tuple(map(place, fields["trace"])),
            fix=tuple(Edit(place(location), text) for location, text in fields["fix"]),
        )
        return Finding(Diagnostic(**fields), root, suppression and Suppression(*suppression))

    entry["coverage"] = {path: Coverage(*counts) for path, counts in entry["coverage"].items()}
    return FileResult(tuple(map(finding, entry.pop("findings"))), **entry)
