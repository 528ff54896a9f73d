"""Bytes as text. Unicode is recognised; a code page can only be guessed, and the guess is told."""

import codecs
import re

from plates.errors import InputError, quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SIGNS = "\xa0°²³µ·×§±–—‘’“”„…€«»№½¼¾ºª®Øø"
# A long Cyrillic word has a vowel. A Greek one has one accent, or none if it is in capitals.
_CYRILLIC = r"[А-ЯЁІЇЄҐ]+|(?![^аеёиоуыэюяіїєъАЕИОУЭЮЯІЇЄ]{5})[А-ЯЁІЇЄҐ]?[а-яёіїєґ]+"
_GREEK = r"[Α-Ϋ]+|(?!.*ς.|.*[Ά-Ώά-ίό-ώ].*[ά-ίό-ώ])[Ά-Ϋ]?[ά-ώ]+"
# A schedule has too few words for statistics alone, so a code page must first give letters that
# belong together: the accents of one language, whole words of one script, or common ideographs.
_ACCENTS = {
    "cp1252": ("äöüßé", "àâæçéèêëîïôœùûü", "áéíñóúü", "áâãàçéêíóôõú", "àèéìòù", "åäæöøé"),
    "cp1250": ("áčďéěíňóřšťúůýžäĺľôŕ", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğıİöşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"),
}
_SCRIPTS = {"cp1251": _CYRILLIC, "cp1253": _GREEK, "cp1255": "[א-ת]+", "cp1256": "[ء-ي]+"}
_COMMON_PAIRS = {
    "cp932": rb"[\x81-\x98][\x40-\xfc]",
    "gbk": rb"[\xa1\xa3\xa6\xb0-\xd7][\xa1-\xfe]",
    "cp949": rb"[\xa1\xa5\xb0-\xc8][\xa1-\xfe]",
    "cp950": rb"[\xa1-\xc6][\x40-\xfe]",
}
_CODE_PAGES = (*_ACCENTS, *_SCRIPTS, *_COMMON_PAIRS)
_SAMPLE_WORDS = 500


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and what was guessed to read it, if anything.

    Unicode shows itself, so it is read as such whatever `encoding` says: one setting then serves
    a folder in which only some files are in a code page.
    """
    if encoding:
        _decoded(b"    ", encoding, errors="ignore")
    if wide := _wide_encoding(data):
        return _decoded(data, wide), ""
    text = data.decode("utf-8-sig", "surrogateescape")
    if not (strays := len(re.findall("[\udc80-\udcff]", text))):
        return text, ""
    if encoding:
        return _decoded(data.removeprefix(codecs.BOM_UTF8), encoding), ""
    if re.search(rb"[\x01-\x08\x0e-\x19]", data[:2000]):
        raise InputError("is not text. Save it as UTF-8 text, or a table as .xlsx.")
    words = list(dict.fromkeys(w for w in re.split(rb'[\s,;"]+', data) if not w.isascii()))
    sample = b" ".join(word[:200] for word in words[:_SAMPLE_WORDS])
    fitting = [page for page in _CODE_PAGES if _fits(sample, page) and _decodes(data, page)]
    sound = len(re.findall("[^\0-\x7f\udc80-\udcff]", text))
    if data.startswith(codecs.BOM_UTF8) or sound >= (4 if fitting else 1) * strays:
        return _with_strays(text)
    page = _likeliest(data, sample, fitting)
    example = quoted(words[0].decode(page, "replace"))
    return data.decode(page), f"is not UTF-8, and was read as {page} on a guess, giving {example}"


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[:400:2], data[1:400:2]
    if 2 * odd.count(0) > len(odd) and 2 * even.count(0) < len(even):
        return "utf-16-le"
    return "utf-16-be" if 2 * even.count(0) > len(even) and 2 * odd.count(0) < len(odd) else None


def _decoded(data: bytes, encoding: str, errors: str = "strict") -> str:
    try:
        return data.decode(encoding, errors)
    except LookupError:
        raise InputError(
            f"the encoding {quoted(encoding)} is unknown. Give one such as cp1250 or shift_jis."
        ) from None
    except UnicodeError:
        raise InputError(
            f"is not text in {encoding}. Name its true encoding, or save it as UTF-8."
        ) from None


def _decodes(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeError:
        return False
    return True


def _with_strays(text: str) -> tuple[str, str]:
    """UTF-8 into which an older editor has typed."""
    first = next(re.finditer("[\udc80-\udcff]", text)).start()
    line = text.count("\n", 0, first) + 1
    letters = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    text = text.translate(letters)
    return text, (
        f"is UTF-8 but for stray bytes, which were read as cp1252 on a guess, giving "
        f"{text[first]!r} in line {line}"
    )


def _fits(sample: bytes, page: str) -> bool:
    if page in _COMMON_PAIRS:
        return re.sub(_COMMON_PAIRS[page], b"", sample).isascii()
    text = sample.decode(page, "replace")
    if page in _SCRIPTS:
        words = re.findall(f"[^\0-@[-`{{-\x7f{_SIGNS}]+", text)
        symbol = "[στψνγη][A-Za-z]*"
        return all(w.isascii() or re.fullmatch(f"{_SCRIPTS[page]}|{symbol}", w) for w in words)
    if re.search("[³¹¾½¼][a-z]|ì[a-z]", text):  # as cp1252 shows ł, ą, ž and ě
        return False
    # Ø stands for a diameter in any language, but is a letter inside a word.
    text = re.sub(f"[{_SIGNS[:-2]}]|(?<!\\w)[Øø](?![^\\W\\d])", " ", text)
    letters = {letter for letter in text if not letter.isascii()}
    return not re.search(r"[^\0-\x7f]{4}|(?<!\w)[^\0-\x7f]{3}(?!\w)", text) and any(
        letters <= {*accents, *accents.upper()} for accents in _ACCENTS[page]
    )


def _likeliest(data: bytes, sample: bytes, fitting: list[str]) -> str:
    """The code page whose text is most like a language; of equals, the first in our order."""
    from charset_normalizer import from_bytes

    mostly_ascii = 2 * sum(byte > 127 for byte in sample) < len(sample)
    if "cp1252" in fitting or (mostly_ascii and not fitting and _decodes(data, "cp1252")):
        return "cp1252"
    pages = fitting or [page for page in _CODE_PAGES if _decodes(data, page)]
    if not pages:
        raise InputError("is not text in any common encoding. Save it as UTF-8.")

    # Hangul fills two thirds of the codes of the common ideographs, which soon stray past it.
    if "cp949" in pages and len(set(re.findall(rb"[\xb0-\xc8][\xa1-\xfe]", sample))) > 4:
        return "cp949"

    def likeness(page: str) -> tuple[bool, float]:
        match = from_bytes(sample, cp_isolation=[page], enable_fallback=False).best()
        return (True, match.coherence) if match else (False, 0.0)

    return max(pages, key=likeness)
