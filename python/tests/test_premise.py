import html.parser
import pickle

import pytest
from support import EX, HARBOUR, HOLES, ORCHARD, PETS, PIGEONS, PREFIXES

from warrant_rdf import InputError, InputWarning, Premise, RejectedError, TimeLimitError, Triple, check

TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"


def test_a_yes_has_steps_and_a_mapping():
    answer = Premise(PETS).ask("_:who a :Animal . [] a :Dog")
    assert answer
    assert repr(answer) == "<Answer: entailed>"
    assert answer.mapping == {"_:who": f"<{EX}rex>"}
    step = next(step for step in answer.steps if step.rule == "rdfs9")
    assert step.triple == Triple(f"<{EX}rex>", TYPE, f"<{EX}Animal>")
    assert [answer.steps[number - 1].rule for number in step.cited] == ["premise", "premise"]
    assert "rdfs9" in answer.text
    assert answer.reasons == ()
    assert check(answer.certificate).verdict == "entailed"


def test_a_no_has_reasons_and_a_model():
    answer = Premise(PETS).ask(":rex a :Dog, :animal")
    assert not answer
    assert [reason.triples for reason in answer.reasons] == [(Triple(f"<{EX}rex>", TYPE, f"<{EX}animal>"),)]
    assert any(":Animal" in hint for hint in answer.hints)
    assert (answer.steps, answer.mapping) == ((), {})
    assert check(answer.certificate, PETS).verdict == "not-entailed"


def test_owl_rl_has_proofs_and_says_when_its_no_is_not_final():
    orchard = Premise(ORCHARD / "premise.ttl", regime="owl-rl")
    answer = orchard.ask(":northPlot a :Quarantined")
    assert "prp-spo2" in [step.rule for step in answer.steps]
    assert check(answer.certificate, ORCHARD / "premise.ttl").regime == "owl-rl"
    assert orchard.ask(":oldPear a :Quarantined").notes == ()
    assert "does follow in full OWL" in orchard.ask(":holds owl:inverseOf :standsIn").notes[0]
    mistyped = PREFIXES + ":age rdfs:range xsd:int . :rex :age 'old' ."
    assert not Premise(mistyped, regime="owl-rl").consistency()
    assert Premise(mistyped, regime="owl-rl", datatypes="none").consistency()


def test_the_options_choose_the_semantics():
    assert not Premise(PETS, regime="simple").ask(":rex a :Animal")
    aged = PREFIXES + ":rex :age 07 ."
    assert not Premise(aged).ask(":rex :age 7")
    claim = check(Premise(aged, spec="2004", datatypes=["xsd:integer"]).ask(":rex :age 7").certificate)
    assert (claim.verdict, claim.regime, claim.spec) == ("entailed", "rdfs", "2004")
    assert "xsd:integer" in claim.datatypes
    assert Premise("<a> <b> <c> .", base=EX).ask(f"<{EX}a> <b> <c>")


def test_a_local_copy_stands_for_a_remote_context():
    document = f'{{"@context": "{EX}context", "@id": "{EX}rex", "@type": "Dog"}}'
    premise = Premise(PETS, document, contexts={f"{EX}context": f'{{"@context": {{"Dog": "{EX}Hound"}}}}'})
    assert premise.ask(":rex a :Hound")


def test_an_inconsistent_premise_entails_anything():
    assert Premise(PETS).consistency().verdict == "consistent"
    premise = Premise(PREFIXES + ':rex :age "old"^^xsd:integer .', datatypes="all")
    assert not premise.consistency()
    assert check(premise.consistency().certificate).verdict == "inconsistent"
    assert premise.ask(":rex a :Cat").is_vacuous


def test_an_input_error_has_its_place(tmp_path):
    path = tmp_path / "broken.ttl"
    path.write_text("<a> <b> <c> .\n<a> <b> ?x .\n")
    with pytest.raises(InputError) as caught:
        Premise(path)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.file, copy.line, copy.column) == (str(path), 2, 9)
    assert str(copy).startswith(f"{path}:2:9: ")
    with pytest.warns(InputWarning, match="broken.ttl") as warned:
        premise = Premise(path, lenient=True)
    assert warned[0].filename == __file__
    assert (repr(premise), len(premise.warnings)) == ("<Premise: 1 triple>", 1)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Premise(HARBOUR / "absent.ttl"), InputError, "absent.ttl"),
        (lambda: Premise(str(HARBOUR / "premise.ttl")), InputError, "pathlib.Path"),
        (lambda: Premise('<a> <b> "\ud800" .'), InputError, "1:10: a lone surrogate"),
        (lambda: Premise("\0"), InputError, "premise 1"),
        (lambda: Premise(PETS, regime="owl"), ValueError, "rdfs"),
        (lambda: Premise(PETS, datatypes=["xsd:nothing"]), ValueError, "xsd:nothing"),
        (lambda: Premise([PETS]), TypeError, "list"),
        (lambda: Premise(PETS).ask(None), TypeError, "NoneType"),
        (lambda: Premise(PETS).ask("zoo:rex a :Dog"), InputError, "zoo"),
        (lambda: Premise(PETS).ask(":rex a :Dog", timeout=float("nan")), ValueError, "seconds"),
        (lambda: Premise(HOLES, regime="simple").ask(PIGEONS, timeout=0.1), TimeLimitError, "time limit"),
        (lambda: check("{}"), InputError, "certificate"),
    ],
)
def test_bad_input_raises(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_goal_has_its_own_warnings():
    with pytest.warns(InputWarning, match="no triples") as warned:
        answer = Premise(PETS).ask("", timeout=float("inf"))
    assert (warned[0].filename, len(answer.warnings)) == (__file__, 1)


def test_check_rejects_a_forgery_and_other_graphs(tmp_path):
    certificate = Premise(PETS).ask(":rex a :Animal").certificate
    (tmp_path / "proof.json").write_text(certificate)
    assert check(tmp_path / "proof.json", PETS, goal=":rex a :Animal").verdict == "entailed"
    with pytest.raises(RejectedError) as caught:
        check(certificate.replace("rdfs9", "rdfs11"))
    assert "step" in caught.value.place
    with pytest.raises(RejectedError, match="goal"):
        check(certificate, PETS, goal=":rex a :Dog")
    with pytest.raises(RejectedError, match="premise"):
        check(certificate, HARBOUR / "premise.ttl")
    with pytest.raises(RejectedError, match="base"):
        check(certificate, base=EX)


def elements(page):
    found = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(page)
    return found


def test_a_notebook_gets_one_frame_in_which_text_stays_text():
    triple = ":rex :says '\"></iframe><marquee>'"
    [(tag, attributes)] = elements(Premise(f"{PETS} {triple} .").ask(triple)._repr_html_())
    assert (tag, attributes["sandbox"]) == ("iframe", "allow-scripts")
    tags = [tag for tag, _ in elements(attributes["srcdoc"])]
    assert "svg" in tags
    assert "marquee" not in tags
