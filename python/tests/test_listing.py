import pickle

import pytest
from support import ROOT

from warrant_rdf import InconsistentError, InputError, Place, Premise, TimeLimitError, Triple, WarrantError, check

PUMPS = ROOT / "examples/pumps"
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
SUBCLASS = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>"


def plant(name):
    return f"<http://example.org/plant#{name}>"


@pytest.fixture(scope="module")
def site():
    return Premise(PUMPS / "new.ttl", PUMPS / "site.ttl")


@pytest.mark.parametrize("goal", ["_:x a :Sensor", "?x a :Sensor", "SELECT ?x { ?x a :Sensor, ?other }"])
def test_answers_are_the_same_however_the_goal_is_written(site, goal):
    answers = site.answers(goal)
    assert answers == [{"_:x": plant("t1")}, {"_:x": plant("t2")}]
    assert answers.is_complete
    assert pickle.loads(pickle.dumps(answers)) == answers


def test_a_goal_without_variables_has_one_empty_answer_or_none(site):
    assert site.answers(":p1 a :Pump") == [{}]
    assert site.answers(":f1 a :Pump") == []


def test_a_variable_predicate_has_answers_but_no_certificate(site):
    assert site.answers(":t2 ?link :p1") == [{"_:link": plant("watches")}]
    with pytest.raises(InputError, match=r"Premise\.answers"):
        site.ask(":t2 ?link :p1")


def test_a_query_has_a_certificate(site):
    query = "ASK { ?x :watches [ a :Pump ] }"
    claim = check(site.ask(query).certificate, PUMPS / "new.ttl", PUMPS / "site.ttl", goal=query)
    assert claim.verdict == "entailed"


def test_missing_parts_come_with_their_diff_and_hints(site):
    missing = site.missing(PUMPS / "old.ttl")
    assert (Triple(plant("FlowMeter"), SUBCLASS, plant("Sensor")),) in missing
    assert "+ :FlowMeter rdfs:subClassOf :Meter ." in missing.text
    assert "FlowMeter" in missing._repr_html_()
    assert site.missing(":p1 a :Pump") == []
    assert any("did you mean :Pump?" in hint for hint in site.missing(":p1 a :Pumb").hints)


def test_clashes_name_their_places_where_those_are_kept(site):
    assert site.clashes() == []
    files = [PUMPS / "new.ttl", PUMPS / "log.ttl"]
    date, count = Premise(*files, datatypes="all", keep_places=True).clashes()
    assert date.places == (Place(str(files[1]), 5),)
    assert count.explanation == '"unknown" is not a value of xsd:integer'
    assert count.triples[0] == Triple(plant("p2"), plant("strokes"), '"unknown"')
    assert Premise(*files, datatypes="all").clashes()[0].places == (None,)
    assert Premise(*files, regime="owl-rl").clashes()[0].rule == "dt-not-type"


def test_inferred_triples_are_neither_stated_nor_trivial(site):
    inferred = site.inferred()
    assert Triple(plant("p1"), TYPE, plant("Machine")) in inferred
    assert Triple(plant("p1"), TYPE, plant("DosingPump")) not in inferred
    assert Premise(PUMPS / "new.ttl", PUMPS / "site.ttl").ask(inferred.text)
    assert not Premise(PUMPS / "new.ttl", regime="extensional").inferred().is_complete


def test_an_inconsistent_premise_gives_no_list_of_what_follows():
    premise = Premise(PUMPS / "new.ttl", PUMPS / "log.ttl", datatypes="all")
    for ask in [lambda: premise.answers("?x a :Pump"), lambda: premise.missing(":a :p :b"), premise.inferred]:
        with pytest.raises(InconsistentError, match=r"ill-typed|not a value"):
            ask()


def test_a_list_has_limits(site):
    with pytest.raises(WarrantError, match="more answers than the limit"):
        site.answers(" . ".join(f"?x{number} a rdfs:Resource" for number in range(40)))
    with pytest.raises(TimeLimitError):
        site.answers("?x a :Sensor", timeout=0)
