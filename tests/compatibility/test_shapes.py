"""Uses that the two releases differed on. The programs of both work."""

import copy
import pickle

from PIL import Image

from vocflow.exports.charts import as_svg, save_chart
from vocflow.inventories.entries import Entries, Entry, Reading
from vocflow.warehouse.staging import Receipt, StagedTable, Stamp


def test_a_vega_lite_chart_is_drawn_as_svg_and_png(tmp_path):
    rows = [{"species": "toluene", "t": 3}, {"species": "ethanol", "t": 5}]
    encoding = {"x": {"field": "species"}, "y": {"field": "t", "type": "quantitative"}}
    chart = {"data": {"values": rows}, "mark": "bar", "encoding": encoding}
    assert ">toluene</text>" in as_svg(chart)
    save_chart(chart, tmp_path / "chart.png")
    with Image.open(tmp_path / "chart.png") as picture:
        assert picture.format == "PNG"


def test_a_stamp_and_a_receipt_unpack_as_in_either_release(tmp_path):
    staged = StagedTable(tmp_path)
    staged.record({"2020": Stamp("key", "hash", 7)}, Receipt("whole", 7, True, "extras"))
    # Many times, because Python specialises an instruction that it runs often.
    for stamp, receipt in [(staged.manifest()["2020"], staged.receipt())] * 100:
        inputs, content = stamp
        assert (inputs, content) == ("key", "hash")
        inputs, content, rows = stamp
        assert (inputs, content, rows) == ("key", "hash", 7)
        key, rows, is_reusable = receipt
        assert (key, rows, is_reusable) == ("whole", 7, True)
        key, rows, is_reusable, by_products = receipt
        assert (key, rows, is_reusable, by_products) == ("whole", 7, True, "extras")
    assert [content for _, content in staged.manifest().values()] == ["hash"]


def test_a_stamp_is_made_from_and_compared_with_a_tuple_of_either_length():
    stamp = Stamp._make(["key", "hash"])
    assert [stamp == other for other in (("key", "hash"), ("key", "hash", 0), ("key", "other"))] == [True, True, False]
    assert [stamp != other for other in (("key", "hash"), Stamp("key", "hash", 1))] == [False, True]
    assert pickle.loads(pickle.dumps(stamp._replace(rows=4))).rows == 4
    assert {stamp: "found"}["key", "hash", 0] == "found"


def entry(year):
    return Entry("DE", year, None, "2D3g", None, None, 1.5, 0.05, None, False, 2, "1.5", f"row {year}")


def test_a_readings_entries_do_what_a_list_does():
    first, second, third = entry(2001), entry(2002), entry(2003)
    entries = Reading("ours.csv", [third, first]).entries
    assert entries.compact()["year"].to_list() == [2003, 2001]
    entries.append(second)
    assert (len(entries), list(entries)) == (3, [third, first, second])
    assert (entries[0], entries[-1], entries[1:]) == (third, second, [first, second])
    entries.sort(key=lambda one: one.year)
    assert [first, second, third] == entries == copy.copy(entries)
    assert [first] + entries + [first] == [first, first, second, third, first]  # noqa: RUF005
    entries[0] = entries.pop()
    assert entries.compact()["year"].to_list() == [2003, 2002]


def test_a_reading_may_be_given_a_plain_list_later():
    reading = Reading("ours.csv", Entries())
    assert reading.entries == []
    reading.entries = [entry(2001)]
    assert reading.entries.as_frame()["location"].to_list() == ["row 2001"]
