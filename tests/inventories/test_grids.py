import pytest
from pytest import approx

from tests.support import shared
from vocflow.errors import InputError
from vocflow.files.options import FileOptions
from vocflow.inventories.grids import read_grids
from vocflow.inventories.time_factors import read_month_shares

HEADER = "# Content: NMVOC\n# Format: ISO2;YEAR;SECTOR;POLLUTANT;LONGITUDE;LATITUDE;UNIT;EMISSION\n"
ROWS = "NO;2019;N14 A_PublicPower;NMVOC;10.05;60.15;Mg;1.5\nDE;2019;N14 A_PublicPower;NMVOC;-0.15;50.05;Gg;2e-3\n"
MONTHS = "GNFR;jan;feb;mar;apr;may;jun;jul;aug;sep;oct;nov;dec\n"


@pytest.fixture
def read(cold):
    def of(*contents, year=None):
        paths = [cold.write(f"grid{number}.txt", content) for number, content in enumerate(contents)]
        return read_grids([(path, FileOptions()) for path in paths], year)

    return of


def test_the_public_power_grid():
    grid = read_grids([(shared("grids/NMVOC_A_PublicPower_2021_GRID_2019.txt"), FileOptions())])
    assert (grid.rows.height, grid.year, grid.warnings) == (27_650, 2019, [])
    totals = [rows["emission_t"].sum() for rows in (grid.rows, grid.rows.filter(area="GB"))]
    assert totals == approx([133_498.4313, 1_574.6386], abs=1e-4)


@pytest.mark.parametrize(
    "content",
    [
        HEADER + ROWS,
        ROWS,
        ROWS.replace(" ", "\xa0"),
        (HEADER + ROWS).replace(".", ","),
        (HEADER + ROWS).replace(";", ",").replace("# Format: ", ""),
        (HEADER + "\n" + ROWS + ";;;;;;;\n").replace("\n", "\r\n").encode("utf-16"),
        HEADER + ROWS.replace("NMVOC", "NOx") + HEADER + ROWS.replace(";", " ; "),
    ],
)
def test_a_grid_reads_the_same_however_it_is_saved(read, content):
    grid = read(content).rows
    assert set(grid["sector"]) == {"N14 A_PublicPower"}
    assert grid.select("area", "longitude", "latitude", "emission_t").rows() == [
        ("NO", 10.05, 60.15, 1.5),
        ("DE", -0.15, 50.05, 2),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2e-3", "NE", 'row 4: EMISSION "NE" is not a number'),
        ("2e-3", "nan", 'row 4: EMISSION "nan" is not a number'),
        ("2e-3", "", "row 4: EMISSION is empty"),
        ("1.5", "1,5", "has a decimal comma"),
        ("1.5", "1;5", "row 3: it has more cells"),
        ("60.15", "6015", "row 3: LATITUDE .* from -90 to 90"),
        *(("60.15", text, "row 3: LATITUDE") for text in ("90.5", "-90.5")),
        *(("10.05", text, "row 3: LONGITUDE") for text in ("360.5", "-180.5")),
        *(("NO;2019", f"NO;{year}", "row 3: YEAR .* from 1700 to 2200") for year in (1699, 2201)),
        *(("2e-3", text, "row 4: EMISSION") for text in ("1.5e15", "-1.5e15")),
        ("1.5", "1;5;6;7", "row 3: it has more cells"),
        ("Gg", "mg", 'row 4: unit "mg" may be'),
        (";NMVOC;", ";NOx;", "no rows of NMVOC, only of NOx"),
        ("DE;2019", "DE;2018", "the years 2018-2019. Choose one with --year"),
    ],
)
def test_a_doubtful_grid_is_refused(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(HEADER + ROWS.replace(old, new))


def test_nothing_is_left_out_or_counts_twice_in_silence(read):
    assert read(ROWS + ROWS.replace("NMVOC", "NOx")).warnings == [
        "grid0.txt: rows of other pollutants were left out: NOx."
    ]
    with pytest.raises(InputError, match=r"grid1\.txt: NO N14 A_PublicPower is in an earlier file too"):
        read(ROWS, ROWS)
    assert read(ROWS + ROWS).warnings == [
        "grid0.txt, row 3: 2 rows repeat a cell of their country and sector, and are added."
    ]
    assert read(ROWS, ROWS.replace("2019", "2018"), year=2018).rows["emission_t"].sum() == 3.5


def test_tnos_factors_are_rates_and_its_four_road_rows_are_one_sector():
    shares = read_month_shares(shared("grids/timeprofiles-month-in-year_GNFR.csv"), FileOptions(), 2019)
    assert "".join(shares) == "ABCDEFGHIJKL"
    assert [sum(months) for months in shares.values()] == approx([1] * 12)
    assert shares["A"][0] / shares["A"][1] == approx(1.2 * 31 / (1.15 * 28))
    assert shares["G"][1] == approx(28 / 365)


def test_factors_that_add_up_to_100_are_shares(cold):
    path = cold.write("months.csv", MONTHS + "E_Solvents;50 %;50" + ";0" * 10)
    assert read_month_shares(path, FileOptions(), 2019) == {"E": [0.5, 0.5, *[0] * 10]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (MONTHS + "A" + ";2" * 12, "row 2: its factors add up to 24"),
        (MONTHS + "A;1.15" + ";1" * 11, "row 2: its factors add up to 12.15"),
        (MONTHS + "A;3;-1" + ";1" * 10, 'row 2: "-1" is not a factor'),
        (MONTHS + "# no rows", "it has no rows"),
        (MONTHS + "S7" + ";1" * 12, "row 2: it names no GNFR sector"),
        (MONTHS + "A" + ";1" * 11, 'row 2: "" is not a factor'),
        (MONTHS + ("A" + ";1" * 12 + "\n") * 2, "row 3: A has an earlier row"),
        ("GNFR;mon;tue;wed;thu;fri;sat;sun\nA;1;1;1;1;1;1;1", "a column for each month"),
    ],
)
def test_doubtful_factors_are_refused(cold, content, message):
    with pytest.raises(InputError, match=message):
        read_month_shares(cold.write("months.csv", content), FileOptions(), 2019)


def test_a_sectors_own_row_outranks_the_mean_of_its_parts(cold):
    rows = ["F1;1;0", "F2;0.5;0.5", "F3;0.3;0.7", "A1;1;0", "A;0.25;0.75"]
    path = cold.write("months.csv", MONTHS + "\n".join(row + ";0" * 10 for row in rows))
    shares = read_month_shares(path, FileOptions(), 2019)
    assert (shares["F"][:2], shares["A"][:2]) == (approx([0.6, 0.4]), [0.25, 0.75])


def test_a_negative_cell_is_kept_with_a_warning(read):
    rows = [f"NO;2019;A;NMVOC;{east};60.15;Mg;{mass}" for east, mass in enumerate((0, 0.5, -0.5))]
    grid = read("\n".join(["Our;grid;of;public;power;in;the;north", *rows]))
    assert (grid.rows["emission_t"].to_list(), grid.warnings) == (
        [0, 0.5, -0.5],
        ["grid0.txt, row 4: 1 rows are negative, and are kept."],
    )


def test_a_stated_decimal_comma_makes_a_point_a_thousands_mark(cold):
    path = cold.write("grid.txt", "NO;2019;A;NMVOC;10;60;Mg;1.500")
    grid = read_grids([(path, FileOptions(decimal=","))])
    assert (grid.rows["emission_t"].item(), grid.year) == (1500, 2019)
