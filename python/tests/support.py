"""Inputs that several tests share."""

import itertools
import pathlib

ROOT = pathlib.Path(__file__).resolve().parents[2]
HARBOUR = ROOT / "examples/harbour"
ORCHARD = ROOT / "examples/orchard"
COURSE = ROOT / "examples/course"

EX = "http://example.org/"
PREFIXES = f"""@prefix : <{EX}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
PETS = PREFIXES + ":Dog rdfs:subClassOf :Animal . :rex a :Dog ."

EXERCISE = f"""premise_text = '''{PETS}'''
[[question]]
kind = "derive"
goal = ":rex a :Animal"
points = 2
"""
DERIVATION = "1. :rex a :Dog - premise\n2. :Dog rdfs:subClassOf :Animal - premise\n3. :rex a :Animal - rdfs9, 2, 1\n"


def clique(prefix, size):
    return "".join(f"{prefix}{a} :differs {prefix}{b} .\n" for a, b in itertools.permutations(range(size), 2))


# Twenty pigeons do not fit into nineteen holes, which a search takes ages to find out.
HOLES = PREFIXES + clique(":hole", 19)
PIGEONS = clique("_:pigeon", 20)


def pdf(text):
    """One page with the lines of the text."""
    shown = "".join(f"<{line.encode().hex()}> Tj T*\n" for line in text.splitlines())
    content = f"BT /F 10 Tf 14 TL 60 700 Td\n{shown}ET"
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources << /Font << /F 4 0 R >> >> /Contents 5 0 R >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
        f"<< /Length {len(content)} >>\nstream\n{content}\nendstream",
    ]
    file, table = "%PDF-1.4\n", "xref\n0 6\n0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(file):010} 00000 n \n"
        file += f"{number} 0 obj\n{body}\nendobj\n"
    return f"{file}{table}trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n{len(file)}\n%%EOF\n".encode()
