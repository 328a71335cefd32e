"""Reads users' files as people really have them: any common encoding, in folders or zips."""

import codecs
import os
import re
import unicodedata
from collections.abc import Collection, Iterable
from contextlib import suppress
from os import PathLike
from pathlib import Path, PurePosixPath

from groovepy.model.problems import InputError, Place, Problem

MAX_FILE_BYTES = 512 * 2**20
MAX_UNPACKED_BYTES = 1024 * 2**20  # for all that is read from one zip

# For a character class: the accents and vowel signs that can be part of a name, but are no `\w`.
SIGNS = "".join(c for c in map(chr, range(0x300, 0x1B00)) if unicodedata.category(c)[0] == "M")

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_XML_ENCODING = re.compile(rb"""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_STRING_OR_WORDS = re.compile(r"""("(?:[^"\\\n]|\\.)*+")|[^"]+""")
_BACKUP_ENDINGS = ("~", ".bak", ".orig", ".swp", ".tmp")
_SYSTEM_NAMES = ("__macosx", "thumbs.db", "desktop.ini")
_ZIP_NAME_IS_UTF8 = 0x800


def read_text(path: Path) -> str:
    """The text of a file, with `\\n` for every line ending."""
    return decode(read_bytes(path), str(path))


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > MAX_FILE_BYTES
            data = bytearray()  # filled in pieces, as `read(n)` reserves n bytes
            while not too_large and (piece := file.read(2**20)):
                data += piece
                too_large = len(data) > MAX_FILE_BYTES
    except OSError as error:
        raise _refusal(path, f"cannot read this file: {_reason(error)}") from None
    if too_large:
        raise _refusal(path, f"this file is larger than the limit of {MAX_FILE_BYTES >> 20} MB")
    return bytes(data)


def decode(data: bytes, name: str) -> str:
    """Decodes by the byte-order mark, else as UTF-8, else as XML declares or as Windows-1252."""
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            message = f"this file starts as {encoding.removesuffix('-sig').upper()} but is damaged"
            raise _refusal(name, message, "save it again as UTF-8") from None
        text = _decode_legacy(data)
    if "\0" in text:
        raise _refusal(name, "this is not a text file")
    text = text.lstrip("\ufeff").rstrip("\x1a")  # a second mark, and the end of a file in DOS
    return text.replace("\r\n", "\n").replace("\r", "\n")


def composed(text: str) -> str:
    """One spelling for names, however their accents were typed. Quoted strings stay as they are."""
    if text.isascii():
        return text
    return _STRING_OR_WORDS.sub(lambda m: m[1] or unicodedata.normalize("NFC", m[0]), text)


def user_path(name: str | PathLike[str]) -> Path:
    """A leading `~` is a home folder if there is such a one, and else part of the name."""
    return Path(os.path.expanduser(name))


def is_junk(name: str) -> bool:
    """Whether a relative path names a hidden file, a backup or the litter of a system."""
    return any(
        (part.startswith(".") and part != "..")
        or part in _SYSTEM_NAMES
        or part.endswith(_BACKUP_ENDINGS)
        or part.startswith(("#", "~$"))
        for part in PurePosixPath(name.replace("\\", "/").lower()).parts
    )


def list_folder(folder: Path, suffixes: Collection[str]) -> dict[str, Path]:
    """The files at any depth that have one of these lower-case suffixes, by relative path."""

    def refuse(error: OSError) -> None:
        raise _refusal(error.filename, f"cannot read this folder: {_reason(error)}")

    files = {}
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        above = Path(parent).resolve()
        folders[:] = [
            name
            for name in folders
            if not is_junk(name) and not above.is_relative_to(Path(parent, name).resolve())
        ]
        for name in _wanted(names, suffixes):
            path = Path(parent, name)
            files[unicodedata.normalize("NFC", path.relative_to(folder).as_posix())] = path
    return dict(sorted(files.items()))


def read_zip(path: Path, suffixes: Collection[str]) -> dict[str, bytes]:
    """Like `list_folder`, but with the contents. Nothing is written to disk."""
    import lzma
    import zipfile
    import zlib

    try:
        with zipfile.ZipFile(path) as archive:
            entries = {_entry_name(e.filename, e.flag_bits): e for e in archive.infolist()}
            names = sorted(_wanted((n for n in entries if not n.endswith("/")), suffixes))
            if sum(entries[name].file_size for name in names) > MAX_UNPACKED_BYTES:
                limit = MAX_UNPACKED_BYTES >> 20
                raise _refusal(path, f"this zip unpacks to more than the limit of {limit} MB")
            return {
                name: archive.open(entries[name]).read(entries[name].file_size) for name in names
            }
    except OSError as error:
        raise _refusal(path, f"cannot read this file: {_reason(error)}") from None
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, UnicodeError):
        raise _refusal(path, "this is not a zip file, or it is damaged") from None
    except RuntimeError:
        message = "this zip is encrypted, or packed in an unusual way"
        raise _refusal(path, message, "unpack it and use the folder") from None


def _wanted(names: Iterable[str], suffixes: Collection[str]) -> list[str]:
    return [name for name in names if name.lower().endswith(tuple(suffixes)) and not is_junk(name)]


def _entry_name(name: str, flags: int) -> str:
    """Many archivers write UTF-8 names without saying so."""
    if not flags & _ZIP_NAME_IS_UTF8 and not name.isascii():
        guess = name.encode("cp437", errors="replace").decode(errors="replace")
        name = name if "\ufffd" in guess else guess
    return unicodedata.normalize("NFC", name.replace("\\", "/"))


def _marked_encoding(data: bytes) -> str | None:
    """The encoding that a mark announces, or that the zero bytes of UTF-16 give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) % 2 == 0 and data[:2].count(0) == 1:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return None


def _decode_legacy(data: bytes) -> str:
    declared = [encoding.decode() for encoding in _XML_ENCODING.findall(data[:200])]
    for encoding in (*declared, "cp1252"):
        with suppress(UnicodeError, LookupError):
            return data.decode(encoding)
    return data.decode("latin-1")


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def _refusal(file: Path | str, message: str, hint: str | None = None) -> InputError:
    return InputError(Problem(message, Place(str(file)), hint))
