"""The trails and the index of clauses, held to dbt's graph and to what the models, rules and readings cite."""

from pathlib import Path

import pytest

from mmpay.errors import InputError
from mmpay.files import read_json
from mmpay.lineage.citations import DOCUMENTS, TABLES, cited, readings_cited
from mmpay.lineage.clauses import index_clauses, read_seeds
from mmpay.lineage.drawing import draw
from mmpay.lineage.graph import read_models
from mmpay.lineage.pages import unfolded
from mmpay.lineage.trail import read_trails
from mmpay.project import PROJECT_DIR

EARLY, CURRENCY, RGBI, OPTIONS, PERPETUALS = DOCUMENTS


@pytest.fixture(scope="module")
def manifest(april_build):
    return read_json(april_build / "target" / "manifest.json")


@pytest.fixture(scope="module")
def models(manifest):
    return read_models(manifest)


@pytest.fixture(scope="module")
def trails(manifest, models):
    return read_trails(manifest, models)


@pytest.fixture(scope="module")
def seeds(manifest):
    return read_seeds(manifest, PROJECT_DIR)


@pytest.fixture(scope="module")
def clauses(manifest, models, trails, seeds):
    return index_clauses(manifest, unfolded(models, trails), seeds)


def test_each_step_leads_to_the_end_of_its_trail_and_reads_no_later_step(trails):
    assert [trail.end.name for trail in trails] == ["payouts", "variation_margin"]
    for trail in trails:
        assert len(trail.steps) <= 16
        assert trail.end in trail.steps[-1].models
        assert trail.end == trail.steps[-1].table
        for step in trail.steps:
            assert all(earlier.number < step.number for earlier in step.after), step.title
            assert step is trail.steps[-1] or trail.steps[-1].follows(step), step.title
            for model in step.models:
                assert model == trail.end or model.name in trail.end.ancestors, model.name
            assert step.table.layer == "marts"
            assert step.table == step.model or step.computed_by.name in step.table.ancestors, step.title
        corners = draw(trail).corners
        assert len(set(corners.values())) == len(corners)


def test_every_model_behind_the_money_is_in_a_step_or_a_folded_box(trails, models):
    placed = {model.name for trail in trails for part in [*trail.steps, *trail.folded] for model in part.models}
    for trail in trails:
        assert {name for name in trail.end.ancestors if models[name].layer != "staging"} - placed == set()


def test_no_check_feeds_an_amount(trails, models):
    [checks] = [box for box in trails[0].folded if box.title == "Checks"]
    behind = models["int_pools"].ancestors | models["int_margin_lots"].ancestors
    assert behind & {model.name for model in checks.models} == {"int_period"}


def test_the_books_definition_shares_no_step_with_the_engine_and_payouts_wait_for_their_comparison(trails, models):
    [book] = [step for step in trails[0].steps if step.proved_by]
    [engines] = [box for box in trails[0].folded if box.title == "Engines"]
    assert "order_log" in book.inputs
    assert book.computed_by in engines.models
    assert {book.model.name, book.computed_by.name} <= book.proved_by.ancestors
    assert book.proved_by.name in models["payouts"].parents
    assert not any(models[parent].folder == "book" for model in book.models for parent in model.parents)


def test_a_steps_model_cites_its_clause(trails):
    for step in (step for trail in trails for step in trail.steps):
        assert set() < cited(step.clause) <= cited(step.model.header), step.title


def test_a_trail_that_names_an_unknown_model_is_refused(manifest, models):
    with pytest.raises(InputError, match="int_voided"):
        read_trails(manifest, {name: model for name, model in models.items() if name != "int_voided"})


def test_every_clause_has_a_model_and_a_worked_case(clauses):
    assert {clause.document for clause in clauses} == set(DOCUMENTS)
    for clause in clauses:
        assert clause.models, (clause.document, clause.clause)
        assert clause.cases, (clause.document, clause.clause)
        for file, name in (case.split("/") for case in clause.cases):
            assert f"def test_{name}(" in Path(__file__).with_name(f"test_{file}.py").read_text("utf-8"), name


def test_all_that_is_cited_is_in_the_index(clauses, models, seeds):
    indexed = {(clause.document, clause.clause) for clause in clauses} | {(name, TABLES) for name in DOCUMENTS[:4]}
    texts = [model.header for model in models.values()] + [row["clause"] for row in seeds["readings"]]
    texts += [row["source"] for rows in seeds.values() for row in rows if "source" in row]
    assert set().union(*map(cited, texts)) - indexed == set()
    assert {row["reading"] for clause in clauses for row in clause.readings} == {
        row["reading"] for row in seeds["readings"]
    }


def test_each_reading_is_cited_by_a_model_and_no_other_is(models, seeds):
    named = {name for model in models.values() for name in readings_cited(model.header)}
    assert named == {row["reading"] for row in seeds["readings"]}


def test_a_clause_gathers_what_cites_it(clauses):
    [second] = [clause for clause in clauses if (clause.document, clause.clause) == (RGBI, "Formula 2")]
    assert [model.name for model in second.models] == ["int_formula_2"]
    assert [(row["q"], row["s2"]) for row in second.rules["futures_obligations"]] == [("1", "50000"), ("2", "200000")]
    assert {row["reading"] for row in second.readings} == {"voided-rows", "rgbi-pool"}
    [misses] = [clause for clause in clauses if (clause.document, clause.clause) == (EARLY, "2.3")]
    assert "a_breach_voids_its_scope_and_no_more" in misses.unit_tests


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A 3.5 thing. Premium options, clauses 2.2.1 and 3.2; reading: x.", {(OPTIONS, "2.2.1"), (OPTIONS, "3.2")}),
        (f"{RGBI} and {OPTIONS}: clause 3.2", {(RGBI, "3.2"), (OPTIONS, "3.2")}),
        (f"{CURRENCY}: Table 4 and Formula 2", {(CURRENCY, TABLES), (CURRENCY, "Formula 2")}),
        (
            f"{OPTIONS}, clause 3.1 (Formula 1). {PERPETUALS}, clause 1.4.",
            {(OPTIONS, "Formula 1"), (PERPETUALS, "1.4")},
        ),
        ("clause 2.1 of each futures programme", {(EARLY, "2.1"), (CURRENCY, "2.1"), (RGBI, "2.1")}),
        ("PLAZA II gateway manual v9.3, clause 4", set()),
    ],
)
def test_citations(text, expected):
    assert cited(text) == expected
