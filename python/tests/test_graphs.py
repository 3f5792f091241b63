import subprocess
import sys

import pyoxigraph
import pytest
import rdflib
from support import EX, PETS, PREFIXES

from warrant_rdf import InputError, InputWarning, Premise, check

NS = rdflib.Namespace(EX)
DATASET = PREFIXES + ":rex a :Dog . :kennel { :tom a :Cat }"


def graph_of(*triples):
    graph = rdflib.Graph()
    graph.bind("", EX)
    for triple in triples:
        graph.add(triple)
    return graph


def test_a_file_and_a_graph_are_merged(tmp_path):
    schema = tmp_path / "schema.ttl"
    schema.write_text(PREFIXES + ":Dog rdfs:subClassOf :Animal .")
    data = graph_of((NS.rex, rdflib.RDF.type, NS.Dog))
    answer = Premise(schema, data, regime="rdfs").ask(":rex a :Animal")
    assert check(answer.certificate, schema, data).verdict == "entailed"


@pytest.mark.parametrize(
    ("literal", "spelt"),
    [
        (rdflib.Literal("007", datatype=rdflib.XSD.integer, normalize=False), '"007"^^xsd:integer'),
        (rdflib.Literal("1.23456789", datatype=rdflib.XSD.double), '"1.23456789"^^xsd:double'),
        (rdflib.Literal('a "b"\\\r\n\0 é', lang="en-GB"), r'"a \"b\"\\\r\n\u0000 é"@en-GB'),
    ],
)
def test_literals_keep_their_form(literal, spelt):
    answer = Premise(graph_of((NS.a, NS.p, literal)), regime="simple").ask(f":a :p {spelt}")
    assert answer
    assert Premise(f"{answer.steps[0].triple} .", regime="simple").ask(graph_of((NS.a, NS.p, literal)))


def test_blank_nodes_of_any_label_stay_apart():
    labels = ["a b", "a_b", "a-b", "a.", "", "é"]
    premise = Premise(graph_of(*((rdflib.BNode(label), NS.p, NS[f"n{n}"]) for n, label in enumerate(labels))))
    images = [premise.ask(f"_:x :p :n{n}").mapping["_:x"] for n in range(len(labels))]
    assert len(set(images)) == len(labels)
    assert premise.ask(graph_of((rdflib.BNode(), NS.p, NS.n0)))


@pytest.mark.parametrize("name", ["two words", f"a> <{EX}p> <{EX}b> . <{EX}c"])
def test_what_is_no_iri_is_refused_or_skipped(name):
    graph = graph_of((NS[name], NS.p, NS.b), (NS.good, NS.p, NS.b))
    with pytest.raises(InputError, match="premise 1"):
        Premise(graph)
    with pytest.warns(InputWarning):
        premise = Premise(graph, lenient=True)
    assert repr(premise) == "<Premise: 1 triple>"
    assert premise.ask(":good :p :b")


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_an_aggregate_is_the_union_of_its_graphs():
    aggregate = rdflib.graph.ReadOnlyGraphAggregate([graph_of((NS.a, NS.p, NS.b)), graph_of((NS.b, NS.p, NS.c))])
    assert Premise(aggregate).ask(graph_of((NS.a, NS.p, NS.b), (NS.b, NS.p, NS.c)))


def test_a_variable_is_refused():
    with pytest.raises(InputError, match="not an RDF term"):
        Premise(graph_of((rdflib.Variable("x"), NS.p, NS.b)))


def test_rdflibs_own_prefixes_yield_to_a_later_premise():
    graph = graph_of((NS.a, NS.p, NS.b))
    graph.bind("1bad", EX + "bad/")
    assert Premise(graph, f"@prefix schema: <{EX}> . schema:b schema:p schema:c .").ask("schema:a schema:p schema:b")
    assert Premise(graph).ask(":a a owl:Thing").verdict == "not-entailed"


def rdflib_dataset():
    dataset = rdflib.Dataset()
    dataset.parse(data=DATASET, format="trig")
    return dataset


def oxigraph_store():
    store = pyoxigraph.Store()
    store.load(DATASET, pyoxigraph.RdfFormat.TRIG)
    return store


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize(
    "dataset",
    [
        rdflib_dataset,
        oxigraph_store,
        lambda: pyoxigraph.Dataset(oxigraph_store()),
    ],
)
def test_a_dataset_gives_its_union_or_one_graph(dataset):
    dataset = dataset()

    def verdicts(**options):
        premise = Premise(dataset, **options)
        return [bool(premise.ask(f"_:x a <{EX}{kind}>")) for kind in ("Dog", "Cat")]

    with pytest.warns(InputWarning, match="union"):
        assert verdicts() == [True, True]
    assert verdicts(graph="default") == [True, False]
    assert verdicts(graph=NS.kennel) == [False, True]


@pytest.mark.parametrize("dataset", [rdflib.Dataset, pyoxigraph.Store])
def test_a_dataset_lends_no_default_graph_but_a_plain_graph_is_taken_whole(dataset):
    rex = f"<{EX}rex> a <{EX}Fox> ."
    only_default = dataset()
    if dataset is pyoxigraph.Store:
        only_default.load(rex, pyoxigraph.RdfFormat.TURTLE)
    else:
        only_default.add((NS.rex, rdflib.RDF.type, NS.Fox))
    with pytest.raises(InputError, match="empty or missing"):
        Premise(only_default, oxigraph_store(), graph=NS.kennel)
    for plain in (rdflib.Graph().parse(data=rex), pyoxigraph.parse(rex, pyoxigraph.RdfFormat.TURTLE)):
        assert Premise(plain, oxigraph_store(), graph=NS.kennel).ask(rex)


def test_a_str_is_not_decoded_again():
    xml = f"<?xml version='1.0' encoding='ISO-8859-1'?><Bær xmlns='{EX}' xmlns:r='{rdflib.RDF}' r:about='{EX}blå'/>"
    assert Premise(xml).ask(f"<{EX}blå> a <{EX}Bær>")


def test_pyoxigraph_gives_rdf_1_2_terms_and_a_parsers_prefixes():
    triple = ':ann :says <<( _:b :name "ركس"@ar--rtl )>>, 007'
    answer = Premise(pyoxigraph.parse(f"{PREFIXES}{triple} .", pyoxigraph.RdfFormat.TURTLE)).ask(triple)
    claim = check(answer.certificate)
    assert (claim.verdict, claim.spec) == ("entailed", "1.2")
    assert any(step.triple.object.endswith('"ركس"@ar--rtl )>>') for step in answer.steps)


def test_neither_library_is_imported_unasked():
    code = f"import sys, warrant_rdf; warrant_rdf.Premise({PETS!r}); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"rdflib", "pyoxigraph"} & set(modules)
