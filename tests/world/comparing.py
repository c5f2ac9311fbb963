"""Comparing the rows of a table or a model with those that are expected."""

from pytest import approx

from tests.support import CHECKOUT


def close_to(expected, rel=1e-9):
    """As `approx`, for numbers at any depth among other values."""
    if isinstance(expected, dict):
        return {key: close_to(value, rel) for key, value in expected.items()}
    if isinstance(expected, list | tuple):
        return (list if isinstance(expected, list) else tuple)(close_to(value, rel) for value in expected)
    return approx(expected, rel=rel, abs=1e-12) if type(expected) in (int, float) else expected


def present(shares):
    """Without the species that have no share."""
    return {name: float(value) for name, value in shares.items() if float(value)}


def assert_rows(connection, sql, expected):
    """Every column of the query is compared. The expected rows are dictionaries, which may have further keys."""
    relation = connection.sql(sql)
    labels = [number for number, kind in enumerate(relation.types) if str(kind) != "DOUBLE"]

    def in_order(rows):
        ordered = sorted(rows, key=lambda row: [str(row[number]) for number in labels])
        return [dict(zip(relation.columns, row, strict=True)) for row in ordered]

    wanted = in_order([row[name] for name in relation.columns] for row in expected)
    assert wanted
    assert in_order(relation.fetchall()) == close_to(wanted)


def run_model(connection, model, **tables):
    """The model's rows, with these queries in place of some of its inputs."""
    for name, sql in tables.items():
        connection.execute(f"create temporary table {name} as {sql}")
    return connection.sql((CHECKOUT / f"assets/models/{model}.sql").read_text(encoding="utf-8")).fetchall()
