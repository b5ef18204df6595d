"""From paths, folders, uploads and archives to named bytes, in natural order. Nothing is written to disk."""

import bz2
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError, library_errors
from sba.readers.base.wording import natural_key

Input = str | os.PathLike[str] | tuple[str, bytes]

_MOST_NESTING = 4
_COMPRESSED: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_CLUTTER = re.compile(r"(^|/)(__MACOSX(/|$)|\.[^./]|~\$|thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
_DOCUMENT = re.compile(
    r"(^|/)(read[ _-]?me|licen[cs]e|copying|citation|changelog|codebook)(\b|_)[^/]*$|(^|/)meta\.[^/]*$"
    r"|\.(md|rst|pdf|docx?|rtf|pptx?|html?|png|jpe?g|gif|svg|bib|tex|py|r|rmd|m|do|sh|ipynb|ya?ml|toml|log)$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Source:
    """One file's bytes. It is `bundled` when it came in a folder or an archive, so nobody chose it by itself."""

    name: str
    content: bytes
    bundled: bool = False

    @property
    def extension(self) -> str:
        return PurePosixPath(re.sub(r"\.(gz|bz2|xz)$", "", self.name.lower())).suffix


def gather(paths: Input | Iterable[Input], context: Context) -> Iterator[Source]:
    for name, item in sorted(_named(paths), key=lambda pair: natural_key(pair[0])):
        if isinstance(item, Path) and item.is_dir():
            yield from _folder(item, context)
        else:
            yield from _unpack(name, partial(_load, name, item, context), context, bundled=False, depth=0)


def read_within_limit(stream: Any, name: str, context: Context) -> bytes:
    """Read a stream whose length is unknown or untrusted, stopping as soon as it passes the limit."""
    pieces = []
    total = 0
    while total <= context.bytes_left and (piece := stream.read(1 << 20)):
        pieces.append(piece)
        total += len(piece)
    context.spend_bytes(total, name)
    return b"".join(pieces)


def _is_upload(item: object) -> bool:
    return isinstance(item, tuple | list) and len(item) == 2 and isinstance(item[1], bytes | bytearray | memoryview)


def _named(paths: Any) -> list[tuple[str, Path | bytes]]:
    single = isinstance(paths, str | os.PathLike) or _is_upload(paths) or not isinstance(paths, Iterable)
    items = [paths] if single else list(paths)
    if not items:
        raise ReadError("No file was given.")
    if not all(isinstance(item, str | os.PathLike) or _is_upload(item) for item in items):
        raise ReadError("Give paths, or (filename, bytes) pairs.")
    on_disk = [Path(item).expanduser().absolute() for item in items if not _is_upload(item)]
    # Files such as 2019/edges.csv and 2020/edges.csv keep as much of their paths as tells them apart.
    depth = 1
    while len({path.parts[-depth:] for path in on_disk}) < len(set(on_disk)):
        depth += 1
    named: list[tuple[str, Path | bytes]] = [(Path(*path.parts[-depth:]).as_posix(), path) for path in on_disk]
    return named + [(str(item[0]), bytes(item[1])) for item in items if _is_upload(item)]


def _load(name: str, item: Path | bytes, context: Context) -> bytes:
    context.count_files(1, name)
    if isinstance(item, bytes):
        context.spend_bytes(len(item), name)
        return item
    try:
        if item.exists() and not item.is_file():
            raise ReadError("This is not an ordinary file.", name)
        context.spend_bytes(item.stat().st_size, name)
        return item.read_bytes()
    except OSError as error:
        raise ReadError(f"The file cannot be opened ({error.strerror}).", name) from error


def _wanted(names: Iterable[str], context: Context) -> list[str]:
    wanted = []
    for name in sorted(names, key=natural_key):
        if _CLUTTER.search(name):
            context.note("Hidden and system files were left out.")
        elif _DOCUMENT.search(name):
            context.note("Left out. By its name this is a document or a script, not a graph.", name)
        else:
            wanted.append(name)
    return wanted


def _folder(folder: Path, context: Context) -> Iterator[Source]:
    names = []
    for path in folder.rglob("*"):
        if path.is_file():
            names.append(path.relative_to(folder).as_posix())
        if len(names) > context.limits.files:
            context.count_files(len(names), folder.name)
    for name in _wanted(names, context):
        yield from _unpack(name, partial(_load, name, folder / name, context), context, bundled=True, depth=0)


def _unpack(name: str, load: Callable[[], bytes], context: Context, bundled: bool, depth: int) -> Iterator[Source]:
    try:
        if depth > _MOST_NESTING:
            raise ReadError(f"Archives are nested more than {_MOST_NESTING} deep.", name)
        content = load()
        opener = next((opener for magic, opener in _COMPRESSED.items() if re.match(magic, content)), None)
        if opener is not None:
            load = partial(_stream, partial(opener, io.BytesIO(content)), name, context)
            context.bytes_left += len(content)
            yield from _unpack(name, load, context, bundled, depth + 1)
        elif (members := _members(name, content, context)) is not None:
            context.bytes_left += len(content)
            for member in _wanted(members, context):
                load = partial(_stream, members[member], member, context)
                yield from _unpack(member, load, context, bundled=True, depth=depth + 1)
        else:
            yield Source(name, content, bundled)
    except ReadError as error:
        context.fail(error)


def _stream(opener: Callable[[], Any], name: str, context: Context) -> bytes:
    with library_errors(name, "compressed file"), opener() as stream:
        return read_within_limit(stream, name, context)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_zip(name: str, content: bytes) -> zipfile.ZipFile:
    with library_errors(name, "zip, xlsx or npz file"):
        return zipfile.ZipFile(io.BytesIO(content))


def _members(name: str, content: bytes, context: Context) -> dict[str, Callable[[], Any]] | None:
    """How to open each file of an archive; None for anything else, including formats that are zips inside."""
    members: list[tuple[str, int, Callable[[], Any]]]
    if is_zip(content):
        archive = open_zip(name, content)
        if name.lower().endswith((".npz", ".ods", ".docx")) or "[Content_Types].xml" in archive.namelist():
            return None
        files = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        if any(entry.flag_bits & 1 for entry in files):
            raise ReadError("The archive needs a password. Unpack it first.", name)
        members = [(entry.filename, entry.file_size, partial(archive.open, entry)) for entry in files]
    elif content[257:262] == b"ustar":
        with library_errors(name, "tar archive"):
            tar = tarfile.TarFile(fileobj=io.BytesIO(content))
            members = [(entry.name, entry.size, partial(tar.extractfile, entry)) for entry in tar if entry.isfile()]
    else:
        return None
    context.count_files(len(members), name)
    if (declared := sum(size for _, size, _ in members)) > context.bytes_left + len(content):
        context.spend_bytes(declared, name)
    openers = {f"{name}/{path.removeprefix('./')}".replace("\\", "/"): opener for path, _, opener in members}
    if len(openers) < len(members):
        raise ReadError("The archive holds two files of the same name.", name)
    return openers
