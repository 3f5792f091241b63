"""Terms in N-Triples. No character of a user's can end a term, so at worst the reader refuses the line."""

import re

_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\\ud800-\udfff]')
_NOT_IN_STRING = re.compile(r'[\x00-\x1f"\\\ud800-\udfff]')
_NOT_IN_LABEL = re.compile(r"[^A-Za-z0-9_]|\A\Z")
_NOT_IN_TAG = re.compile(r"[^A-Za-z0-9-]")
_PREFIX = re.compile(r"([A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff][.0-9_-]*)*(?<!\.)")
_ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")


def _escape(match: re.Match[str]) -> str:
    return f"\\u{ord(match[0]):04X}"


def iri(text: str) -> str:
    # Percent-encoding would make it another IRI, which the graph may also hold.
    return f"<{_NOT_IN_IRI.sub(_escape, text)}>"


def blank_node(label: str) -> str:
    """Different labels stay different, since only the stand-ins hold a hyphen."""
    return "_:" + _NOT_IN_LABEL.sub(lambda match: f"_-{match[0].encode(errors='surrogatepass').hex()}-", label)


def literal(form: str, language: str | None, datatype: str | None) -> str:
    quoted = f'"{_NOT_IN_STRING.sub(_escape, form)}"'
    if language:
        return f"{quoted}@{_NOT_IN_TAG.sub(_escape, language)}"
    return quoted if datatype is None else f"{quoted}^^{iri(datatype)}"


def declarations(prefixes: dict[str, str]) -> str:
    """Those that Turtle can spell."""
    return "".join(
        f"@prefix {prefix}: <{namespace}> .\n"
        for prefix, namespace in prefixes.items()
        if _PREFIX.fullmatch(prefix) and _ABSOLUTE.match(namespace) and not _NOT_IN_IRI.search(namespace)
    )


def statement(triple: str, graph: str | None) -> str:
    """One line of TriG."""
    return f"{triple} .\n" if graph is None else f"{graph} {{ {triple} }}\n"
