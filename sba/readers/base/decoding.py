"""The one place where bytes become text."""

import codecs
import re
import unicodedata

from sba.readers.base.context import Context
from sba.readers.base.errors import NotAGraphError, ReadError
from sba.readers.base.sources import Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")


def decode(source: Source, context: Context) -> str:
    """The file's text, with "\\n" between lines and accents composed, so that equal names compare equal."""
    content = source.content
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    encoding = encoding or context.options.encoding or _unmarked_utf16(content)
    text = _strictly(source, encoding) if encoding else _guess(source, context)
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.rstrip("\x1a")
    if len(_CONTROL.findall(text, 0, 1000)) > 2:
        raise NotAGraphError("This is a binary file of a kind that cannot be read.", source.name)
    if (position := text.find("\x00")) >= 0:
        raise ReadError("There is binary data in the text.", source.name, text.count("\n", 0, position) + 1)
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:400]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) <= len(start) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _strictly(source: Source, encoding: str) -> str:
    try:
        return source.content.decode(encoding)
    except (UnicodeError, LookupError) as error:
        line = source.content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise ReadError(f"The text is not valid {encoding}. Set `encoding`.", source.name, line, "encoding") from error


def _guess(source: Source, context: Context) -> str:
    try:
        return source.content.decode("utf-8")
    except UnicodeDecodeError:
        pass
    declared = _DECLARED.match(source.content)
    if declared and not declared[1].lower().startswith(b"utf"):
        return _strictly(source, declared[1].decode())
    # Text in a code page is seldom valid UTF-8 by chance, so mostly valid text is UTF-8 with a damaged byte.
    lenient = source.content[:100_000].decode("utf-8", "replace")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) > 2 * lenient.count("\ufffd"):
        return _with_stray_letters(source, context)
    try:
        text, name = source.content.decode("cp1252"), "Windows-1252"
    except UnicodeDecodeError:
        text, name = source.content.decode("latin-1"), "Latin-1"
    context.note(f"The text is not UTF-8 and was read as {name}. If names look wrong, set `encoding`.", source.name)
    return text


def _with_stray_letters(source: Source, context: Context) -> str:
    """UTF-8 in which an older editor has stored some accented letters as single bytes."""
    text = source.content.decode("utf-8", "surrogateescape")
    if re.search("[\udc80-\udcbf\udcfe\udcff]", text):
        return _strictly(source, "utf-8")
    context.warn("The text is UTF-8, but some letters are in Windows-1252. Check the names (`encoding`).", source.name)
    return text.translate({0xDC00 + byte: byte for byte in range(0xC0, 0xFE)})
